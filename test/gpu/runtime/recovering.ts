import { onTestFinished } from 'vitest';
import { openRecovering } from '../../../src/node/open-backend.ts';
import { simulate } from '../../../src/study/simulation/simulate.ts';
import { TEST_ADAPTER } from '../../support/gpu.ts';
import { planNamed } from '../../support/backends.ts';

/** A back end that replaces its device, for one test. Its batches are small, so a short run has many. */
export async function open() {
  const { backend, close } = await openRecovering(TEST_ADAPTER);
  onTestFinished(close);
  return Object.assign(
    Object.defineProperty(backend, 'batchFacets', { value: 2 * 64 * 64, configurable: true }),
    {
      device: () => backend.current.device,
    },
  );
}

export const run = async (backend, options, control) =>
  (await simulate(backend, planNamed({ size: 64, ...options }), control)).report;

export const KINDS_OF_RUN = [{}, { shadowing: true, grazing: 5 }, { hemisphere: true, roughness: 2 }];
