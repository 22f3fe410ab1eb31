#!/usr/bin/env node
import { main } from './main.ts';
import { print } from './output/standard-output.ts';
import { startTicking, stopTicking } from './output/status-line.ts';

// With nowhere to complain to, the exit status must speak alone.
process.stderr.on('error', () => {});

function afterStatus(write: (text: string) => unknown): (text: string) => void {
  return (text) => {
    stopTicking();
    write(text);
  };
}

startTicking();
const status = await main(process.argv.slice(2), {
  print: afterStatus(print),
  complain: afterStatus((text) => process.stderr.write(text)),
});
process.exitCode ||= status;
