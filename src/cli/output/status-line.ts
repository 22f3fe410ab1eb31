// The one line of status on a terminal's stderr. A thread of its own keeps it ticking while the main one computes.
import { Worker } from 'node:worker_threads';

const OVERWRITE = '\r\u001B[K';

/** After a second with no news, it repeats the last with the time taken. `ticking` is cleared to stop it at once. */
const TICKER = `
  const { parentPort, workerData: { ticking, overwrite } } = require('node:worker_threads');
  let news;
  const timer = setInterval(() => {
    const line = overwrite + (news || 'working') + ' (' + Math.round(process.uptime()) + ' s so far)';
    if (Atomics.load(ticking, 0)) require('node:fs').writeSync(2, line);
  }, 1000);
  parentPort.on('message', (text) => ((news = text), timer.refresh()));
`;

const ticking = new Int32Array(new SharedArrayBuffer(4));
let ticker: Worker | undefined;

/** Writes over the last status. A pipe gets none. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(OVERWRITE + text);
  // oxlint-disable-next-line unicorn/require-post-message-target-origin -- It is no window.
  ticker?.postMessage(text);
}

export function startTicking(): void {
  if (!process.stderr.isTTY) return;
  Atomics.store(ticking, 0, 1);
  ticker = new Worker(TICKER, { eval: true, execArgv: [], workerData: { ticking, overwrite: OVERWRITE } });
  // The work matters more than its ticker.
  ticker.on('error', () => {}).unref();
}

/** Call before any other output. */
export function stopTicking(): void {
  if (Atomics.exchange(ticking, 0, 0)) showStatus('');
}
