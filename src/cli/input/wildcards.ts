import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Windows shells leave a `*` in a file's name to the program. A path that matches nothing comes back as it is. */
export function expandWildcards(path: string): string[] {
  const [folder, pattern] = [dirname(path), basename(path)];
  if (!pattern.includes('*') || existsSync(path) || !existsSync(folder)) return [path];
  const parts = pattern.split(/\*+/).map((part) => part.replaceAll(/[^\w-]/g, '\\$&'));
  const matcher = new RegExp(`^${parts.join('.*')}$`);
  const names = readdirSync(folder).filter((name) => matcher.test(name));
  return names.length > 0 ? names.map((name) => join(folder, name)) : [path];
}
