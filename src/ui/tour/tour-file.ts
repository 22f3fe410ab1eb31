// A tour as versioned JSON, for files and for the browser's storage.
import * as v from 'valibot';
import { InputError, quote } from '../../base/diagnostics.ts';
import { readState } from '../state/read-state.ts';
import { pageText } from '../widgets/control-names.ts';
import { stepState, TOUR_LIMITS, type Step } from './step.ts';

const FORMAT = 'roughcast-tour';
const VERSION = 1;

function text(most: number): v.GenericSchema<string> {
  return v.pipe(v.string('must be text'), v.maxLength(most, `is longer than ${most} characters`));
}

const HEADER = v.looseObject({ format: v.literal(FORMAT), version: v.number() });
const STEPS = v.pipe(v.array(v.unknown()), v.maxLength(TOUR_LIMITS.steps));
const STEP = v.object(
  { title: text(TOUR_LIMITS.title), caption: text(TOUR_LIMITS.caption), state: v.unknown() },
  'is missing',
);

function readStep(input: unknown, index: number): Step {
  try {
    const { success, output, issues } = v.safeParse(STEP, input);
    if (!success) throw new InputError(`Its ${v.getDotPath(issues[0]) ?? 'content'} ${issues[0].message}.`);
    return { ...output, state: stepState(readState(output.state)) };
  } catch (error) {
    throw new InputError(`Step ${index + 1} is damaged. ${pageText(error)}`);
  }
}

/** Throws an InputError that says what is wrong. */
export function readTour(json: string): Step[] {
  let file: unknown;
  try {
    file = JSON.parse(json);
  } catch {
    throw new InputError('It is not JSON, or is cut short.');
  }
  if (!v.is(HEADER, file)) throw new InputError('It is not a Roughcast tour.');
  if (file.version !== VERSION)
    throw new InputError(`It is of version ${quote(file.version)}, and this Roughcast reads ${VERSION}.`);
  if (!v.is(STEPS, file.steps))
    throw new InputError(`Its steps must be a list of at most ${TOUR_LIMITS.steps}.`);
  return file.steps.map(readStep);
}

export async function readTourFile(file: Blob): Promise<Step[]> {
  if (file.size > TOUR_LIMITS.bytes) throw new InputError(`It is over ${TOUR_LIMITS.bytes / 1e6} MB.`);
  const steps = readTour(await file.text());
  if (steps.length === 0) throw new InputError('It has no steps.');
  return steps;
}

export function writeTour(steps: readonly Step[]): string {
  const written = steps.map(({ title, caption, state }) => ({ title, caption, state }));
  return `${JSON.stringify({ format: FORMAT, version: VERSION, steps: written }, null, 2)}\n`;
}
