// The benchmark. Its runs stay in this page's memory and are no part of the state, so no link starts one.
import './bench.css';
import { InputError, messageOf, quote } from '../../../base/diagnostics.ts';
import { readSavedRun } from '../../../bench/saved-runs.ts';
import { div } from '../../widgets/dom.ts';
import { showMessage } from '../../widgets/messages.ts';
import type { Choice, View } from '../view.ts';
import { BenchForm } from './form.ts';
import { comparisonContent, runContent, type NamedRun } from './results.ts';
import { BenchRun, type BenchChoices } from './run.ts';
import { BenchTable } from './table.ts';

/** A full run is about 40 kB. */
const MOST_BYTES = 2 ** 22;

let run: BenchRun | undefined;
let saved: NamedRun[] = [];
let comparing = false;
let refresh: () => void;

const form = new BenchForm(toggle);
const table = new BenchTable((files) => {
  load(files).catch((error: unknown) => showMessage(messageOf(error), 'problem'));
});
const element = div('bench', form.element, table.element);

function toggle(choices: BenchChoices): void {
  if (run?.running) return run.stop();
  comparing = false;
  // The new run takes the second place in a comparison.
  saved = saved.slice(0, 1);
  run = new BenchRun(choices, () => {
    if (!element.isConnected)
      run!.warn('disturbed', 'Another view was at work during this run, so some rates may be too low.');
    refresh();
  });
  refresh();
}

async function read(file: File): Promise<NamedRun> {
  const { name, size } = file;
  if (size > MOST_BYTES) throw new InputError(`${quote(name)} is too large to be a saved run.`);
  return { name, run: await readSavedRun(new Uint8Array(await file.arrayBuffer()), name) };
}

/** One file is set against this page's run or, without one, against the file before it. */
async function load(files: File[]): Promise<void> {
  if (files.length > 2) throw new InputError('Choose one or two saved runs.');
  const loaded = await Promise.all(files.map(read));
  saved = run?.report ? loaded : [...saved, ...loaded].slice(-2);
  comparing = true;
  refresh();
}

export const view: View = (frame) => {
  ({ refresh } = frame);
  const { value: hasGpu = true } = frame.lab.need({
    slot: 'has a GPU',
    inputs: null,
    async *run({ info }) {
      yield info.kind === 'gpu';
    },
  });
  const { report, running = false, warnings } = run ?? {};
  const { results, ...content } = comparing
    ? comparisonContent(saved[0], saved[1] ?? (report && { name: 'this run', run: report }))
    : runContent(report, running, hasGpu);
  form.show(running, hasGpu);
  table.show(results, running && !comparing);
  const shown: Choice = {
    label: 'Show',
    options: { run: 'This run', comparison: 'Comparison' },
    value: comparing ? 'comparison' : 'run',
    choose: (value) => {
      comparing = value === 'comparison';
      refresh();
    },
  };
  return { ...content, form: element, choices: run && saved.length > 0 ? [shown] : [], warnings };
};
