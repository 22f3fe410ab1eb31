// What `npm run test:full` runs beyond CI, in a file that CI does run.
import { test } from 'vitest';

const isFull = process.env.ROUGHCAST_TEST_SCOPE === 'full';

/** CI runs the first cases, and the others repeat them at greater length. */
export const tiered = (first, others) => (isFull ? [...first, ...others] : first);

export const longTest = isFull ? test : () => {};
