import { messageOf } from '../base/diagnostics.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'part of its path is not a folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  ELOOP: 'its links go round in a circle. Check the path',
  ENAMETOOLONG: 'its name is too long. Check the path',
  EACCES: 'permission is denied. Check its permissions',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space, or choose another place',
  EDQUOT: 'the disk quota is used up. Free some space, or choose another place',
  EFBIG: 'it would pass the limit on file size. Write less, or choose another place',
};

export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}
