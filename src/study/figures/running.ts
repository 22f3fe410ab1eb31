/** Summing up reads every patch so far, so a long run does it only this often. */
const MOST_SUMMARIES = 64;

export function isSummaryDue(done: number, count: number): boolean {
  return done === count || done % Math.ceil(count / MOST_SUMMARIES) === 0;
}
