/** CI runs the first cases. `npm run test:full` adds the others, which repeat them at greater length. */
export const tiered = (first, others) =>
  process.env.ROUGHCAST_TEST_SCOPE === 'full' ? [...first, ...others] : first;
