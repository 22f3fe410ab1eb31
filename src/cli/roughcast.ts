#!/usr/bin/env node
import { main } from './main.ts';

// A reader that closes the pipe, as `head` does, has simply had enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.stderr.write(`roughcast: The output could not be written (${error.message}).\n`);
  process.exitCode = 1;
});

// With nowhere to complain to, the exit status must speak alone.
process.stderr.on('error', () => {});

const status = await main(process.argv.slice(2), {
  print: (text) => void process.stdout.write(text),
  complain: (text) => void process.stderr.write(text),
});
process.exitCode ||= status;
