// scripts/test.js sets the scope and the drivers. Run alone, vitest takes the quick tests and the best adapter.
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { sep } from 'node:path';
import { defineConfig } from 'vitest/config';

const scope = process.env.ROUGHCAST_TEST_SCOPE ?? 'quick';
const otherDrivers = process.env.ROUGHCAST_TEST_OTHER_DRIVERS?.split(',').filter(Boolean) ?? [];

const inRoot = (path: string) => new URL(path, import.meta.url);
const FILES = readdirSync(inRoot('test'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => `test/${name.replaceAll(sep, '/')}`);

const tierOf = (file: string) => /\.(full|long)\.test\.ts$/.exec(file)?.[1];
const isInScope = (file: string) =>
  scope === 'full' || tierOf(file) === (scope === 'additions' ? 'full' : undefined);

function projectOf(file: string) {
  if (readFileSync(inRoot(file), 'utf8').includes('vi.mock(')) return 'mocking';
  if (file.startsWith('test/browser/')) return 'browser';
  // These run no command: one widens lavapipe's vectors for the whole process, which would spoil painting.
  return file.startsWith('test/gpu/') ? 'gpu' : 'unit';
}

const filesOf = (project: string) => FILES.filter((file) => isInScope(file) && projectOf(file) === project);

/**
 * Once the kernels match the CPU on a driver, the other tests have nothing more to find there.
 * The largest surfaces' file opens each driver itself.
 */
const KERNEL_COMPARISONS = FILES.filter(
  (file) =>
    scope !== 'quick' &&
    !file.endsWith('/surface.full.test.ts') &&
    /^test\/gpu\/(passes\/|runtime\/(compute|struct-layout)\.)/.test(file),
);

const common = {
  // The Vulkan loader reads the process's own environment, which a worker thread cannot change.
  pool: 'forks',
  // A worker keeps its modules, its device and its compiled shaders from one file to the next.
  isolate: false,
  // Vitest would leave a core idle, which is half of a small machine. Shaders compile on one thread.
  maxWorkers: Math.min(availableParallelism(), 8),
  testTimeout: 240_000,
  hookTimeout: 60_000,
};

export default defineConfig({
  test: {
    // The report holds the time of each file and test.
    reporters: ['default', ['json', { outputFile: `test-output/times-${scope}.json` }]],
    projects: [
      {
        name: 'browser',
        include: filesOf('browser'),
        hookTimeout: 180_000,
        // One frame can take seconds on a software adapter.
        expect: { poll: { timeout: 60_000 } },
      },
      { name: 'gpu', include: filesOf('gpu') },
      ...otherDrivers.map((driver) => ({
        name: `gpu-${driver}`,
        include: KERNEL_COMPARISONS,
        env: { ROUGHCAST_TEST_ADAPTER: driver, ROUGHCAST_TEST_REPEAT: 'true' },
      })),
      {
        // As the command runs on lavapipe: see src/cli/wide-vectors.ts.
        name: 'gpu-wide',
        include: KERNEL_COMPARISONS.filter((file) => scope === 'full' && !file.endsWith('/paint.test.ts')),
        env: { LP_NATIVE_VECTOR_WIDTH: '512', ROUGHCAST_TEST_REPEAT: 'true' },
      },
      // A mock cannot replace a module that an earlier file has loaded.
      { name: 'mocking', include: filesOf('mocking'), isolate: true },
      { name: 'unit', include: filesOf('unit'), setupFiles: ['test/support/as-the-command.ts'] },
    ].map((project) => ({ test: { ...common, ...project } })),
  },
});
