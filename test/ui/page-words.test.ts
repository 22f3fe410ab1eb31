import { expect, test } from 'vitest';
import { inPageWords } from '../../src/ui/widgets/page-words.ts';

test.each([
  ['--beamwidth needs --source-range, which', '“Beam width” needs “Source range”, which'],
  ['It is damaged. --link-range must be 5.', 'It is damaged. Link range must be 5.'],
  ['Give the output of "roughcast bench --json".', 'Give the output of "roughcast bench --json".'],
  ['It was lost. Use a smaller --size, or --backend cpu.', 'It was lost. Use a smaller “Samples a side”.'],
  ['Close other programs, or use --backend cpu.', 'Close other programs.'],
  ['--rms-height is 0. For a mirror, use --roughness 1e-9.', '“Rms height σ” is 0.'],
  ['More needs a GPU. If doctor lists one, use --adapter to pick it.', 'More needs a GPU.'],
  ['They show. Use --illumination gaussian.', 'They show. Use “Illumination” gaussian.'],
  ['It has voids. Use --nodata -9999.', 'It has voids. Use “Void mark” -9999.'],
])('%s', (text, words) => expect(inPageWords(text)).toBe(words));
