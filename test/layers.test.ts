// Imports point toward physics/, as docs/architecture.md lays out.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';

const CORE = ['physics', 'reference', 'gpu', 'study', 'io', 'bench'];
const MAY_IMPORT = {
  physics: [],
  reference: ['physics'],
  gpu: ['physics'],
  study: ['physics', 'reference'],
  io: ['physics'],
  bench: CORE,
  library: CORE,
  node: ['physics', 'reference', 'gpu', 'library'],
  cli: [...CORE, 'node'],
  render: ['physics', 'gpu'],
  ui: [...CORE, 'render'],
};

test.each(Object.entries(MAY_IMPORT))('%s imports only from the layers below it', (layer, allowed) => {
  const files = readdirSync(join('src', layer), { recursive: true }).filter((name) => name.endsWith('.ts'));
  expect(files.length).toBeGreaterThan(0);
  const strays = files.flatMap((name) => {
    const file = join('src', layer, name);
    return Array.from(
      readFileSync(file, 'utf8').matchAll(/(?:from |import\()'([^']+)'/g),
      ([, target]) => target,
    )
      .filter((target) => {
        if (target.startsWith('node:')) return layer !== 'node' && layer !== 'cli';
        if (target.startsWith('three')) return layer !== 'render' && layer !== 'ui';
        const [folder] = relative('src', join(dirname(file), target)).split(sep);
        return target.startsWith('.') && ![layer, '..', ...allowed].includes(folder);
      })
      .map((target) => `${file} imports ${target}`);
  });
  expect(strays).toEqual([]);
});
