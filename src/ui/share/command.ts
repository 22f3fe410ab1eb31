// The command that repeats the page's simulation.
import { flagOf } from '../../parameters/schema.ts';
import { planSimulation, type SimulateOptions } from '../../study/simulation/plan.ts';
import type { State } from '../state/state.ts';
import { modelStates, receiverOptions, showsLobe } from '../state/study-options.ts';
import { radioLinkOptions } from '../views/radio/options.ts';

function resolved(options: SimulateOptions): string | undefined {
  try {
    return JSON.stringify(planSimulation(options).parameters);
  } catch {
    return undefined;
  }
}

/** Drops each option that the plan is the same without. Defaults depend on one another, so no table would do. */
function withoutDefaults(options: SimulateOptions): SimulateOptions {
  const wanted = resolved(options);
  return Object.keys(options).reduce((kept, name) => {
    const fewer = { ...kept, [name]: undefined };
    return resolved(fewer) === wanted ? fewer : kept;
  }, options);
}

/** Every value is a number, a range or one word from a fixed list, so no shell needs it quoted. */
function asFlags(options: object): string[] {
  return Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${flagOf(name)} ${value}`);
}

function commandLine(state: State): string {
  const flags = asFlags(withoutDefaults(receiverOptions(state)));
  if (showsLobe(state)) flags.push(flagOf('hemisphere'));
  return ['roughcast simulate', ...flags].join(' ');
}

/** One line for each model on show. */
export function commandFor(state: State): string {
  if (state.view === 'bench') return 'roughcast bench';
  if (state.view === 'link') return ['roughcast link', ...asFlags(radioLinkOptions(state))].join(' ');
  return modelStates(state).map(commandLine).join('\n');
}
