import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { selfCheck } from '../../../src/bench/self-check.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { tuned } from '../../support/backends.ts';

const gpu = await openTestGpu();
const SHADERS = new Map(
  readdirSync('shaders', { recursive: true })
    .filter((path) => path.endsWith('.wgsl'))
    .map((path) => [basename(path, '.wgsl'), readFileSync(join('shaders', path), 'utf8')]),
);

test('doctor’s self-check passes, and runs every shader file', async () => {
  const backend = tuned(gpu, {});
  const slices = vi.spyOn(backend.compute, 'slices');
  const check = await selfCheck(backend);
  expect(check.passed, JSON.stringify(check)).toBe(true);

  const reached = new Set(slices.mock.calls.map(([{ shader }]) => shader));
  for (const name of reached) {
    for (const [, included] of SHADERS.get(name).matchAll(/^#include "(.+)\.wgsl"/gm)) reached.add(included);
  }
  const leftOut = [...SHADERS.keys()].filter((name) => !reached.has(name));
  expect(leftOut, 'Give each a check in src/bench/kernel-checks.ts').toEqual([]);
});
