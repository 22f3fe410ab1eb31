// Firefox looks for finished work every 100 ms, and whenever something is submitted.

const NUDGE_MS = 2;
const NEEDS_NUDGING = /Firefox\//.test(globalThis.navigator?.userAgent ?? '');

/** One timer serves all who wait on a queue. */
const nudges = new WeakMap<GPUQueue, { waiting: number; timer: ReturnType<typeof setInterval> }>();

/** Waits for `pending`, which the queue's work will settle, and no longer than that work takes. */
export function promptly<Value>(queue: GPUQueue, pending: Promise<Value>): Promise<Value> {
  if (!NEEDS_NUDGING) return pending;
  const nudge = nudges.get(queue) ?? { waiting: 0, timer: setInterval(() => queue.submit([]), NUDGE_MS) };
  nudges.set(queue, nudge);
  nudge.waiting++;
  return pending.finally(() => {
    if (--nudge.waiting > 0) return;
    clearInterval(nudge.timer);
    nudges.delete(queue);
  });
}
