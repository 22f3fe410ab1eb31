import { spawn } from 'node:child_process';
import { onTestFinished } from 'vitest';

/** Runs `serve` from this script for the rest of the test, and gives its JSON. */
export async function startServe(script) {
  const child = spawn(process.execPath, [script, 'serve', '--json'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill());
  let text = '';
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
    text += chunk;
    if (text.endsWith('\n}\n')) break;
  }
  return JSON.parse(text);
}
