/** How long a run may keep the thread before timers and signals get their turn. */
const LONGEST_TURN_MS = 50;

let turnStart = 0;

/** Await this between the steps of a long computation, so that timers and signals are heard. */
export async function yieldThread(): Promise<void> {
  if (performance.now() - turnStart < LONGEST_TURN_MS) return;
  await new Promise((resume) => setTimeout(resume));
  turnStart = performance.now();
}
