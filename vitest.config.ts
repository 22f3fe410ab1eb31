// scripts/test.js sets the scope and the drivers. Run alone, vitest takes the quick tests and the best adapter.
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const scope = process.env.ROUGHCAST_TEST_SCOPE ?? 'quick';
const otherDrivers = process.env.ROUGHCAST_TEST_OTHER_DRIVERS?.split(',').filter(Boolean) ?? [];

function filesIn(folder: string, except: string[] = []) {
  return {
    include: [`${folder}/**/*${scope === 'additions' ? '.full' : ''}.test.ts`],
    exclude: scope === 'quick' ? [...except, '**/*.full.test.ts'] : except,
  };
}

const CEILINGS = 'test/gpu/bench/ceilings.full.test.ts';
/** Once the kernels match the CPU on a driver, these have nothing more to find there. */
const FOR_ONE_DRIVER = [CEILINGS, '**/bench.full.test.ts', '**/ensemble.test.ts'];

const inNode = {
  // The Vulkan loader reads the process's own environment, which a worker thread cannot change.
  pool: 'forks',
  // Vitest would leave a core idle, which is half of a small machine. Shaders compile on one thread.
  maxWorkers: Math.min(availableParallelism(), 8),
  testTimeout: 240_000,
  hookTimeout: 60_000,
};

export default defineConfig({
  test: {
    projects: [
      { name: 'unit', ...inNode, ...filesIn('test', ['test/gpu/**', 'test/browser/**']) },
      { name: 'gpu', ...inNode, ...filesIn('test/gpu', [CEILINGS]) },
      ...otherDrivers.map((driver) => ({
        name: `gpu-${driver}`,
        ...inNode,
        include: ['test/gpu/**/*.test.ts'],
        exclude: FOR_ONE_DRIVER,
        env: { ROUGHCAST_TEST_ADAPTER: driver },
      })),
      {
        // As the command runs on lavapipe: see src/cli/wide-vectors.ts.
        name: 'gpu-wide',
        ...inNode,
        include: scope === 'quick' ? [] : ['test/gpu/**/*.test.ts'],
        exclude: [...FOR_ONE_DRIVER, '**/paint.test.ts', '**/faults.test.ts', '**/*.full.test.ts'],
        env: { LP_NATIVE_VECTOR_WIDTH: '512' },
      },
      {
        name: 'browser',
        ...filesIn('test/browser'),
        testTimeout: 180_000,
        hookTimeout: 180_000,
        // One frame can take seconds on a software adapter.
        expect: { poll: { timeout: 60_000 } },
        // Last and one at a time: a browser on a software adapter needs every core.
        fileParallelism: false,
        sequence: { groupOrder: 1 },
      },
      { name: 'alone', ...inNode, include: scope === 'quick' ? [] : [CEILINGS], sequence: { groupOrder: 2 } },
    ].map((test) => ({ test })),
  },
});
