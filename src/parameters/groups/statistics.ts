// What is measured of generated surfaces.
import { choice } from '../readers.ts';
import type { Group } from '../record.ts';

// oxfmt-ignore
export const MEASURED = {
  of: { read: choice(['density', 'fields', 'bases', 'spectrum']), default: null, control: null,
    help: ['WHAT', 'density, fields, bases or spectrum'] },
} satisfies Group;
