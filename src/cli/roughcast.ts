#!/usr/bin/env node
import { main } from './main.ts';
import { print } from './output/standard-output.ts';

// With nowhere to complain to, the exit status must speak alone.
process.stderr.on('error', () => {});

const status = await main(process.argv.slice(2), {
  print,
  complain: (text) => void process.stderr.write(text),
});
process.exitCode ||= status;
