// Programs from conda-forge, which take no root. Each has a folder of its own in the user's cache.
import { mayInstall } from './consent.js';
import { findProgram, succeeds } from './programs.js';

const argumentsFor = (names, home) => ['create', '-y', '-p', home, '-c', 'conda-forge', ...names];

/** What the user would type. */
export function condaCommand({ names, home }) {
  return `micromamba ${argumentsFor(names, `"${home}"`).join(' ')}`;
}

/** The caller then looks for the program again. */
export function tryCondaInstall({ names, home, megabytes }) {
  if (findProgram('micromamba') && mayInstall(`${names.join(' and ')} (about ${megabytes} MB) in ${home}`))
    succeeds('micromamba', argumentsFor(names, home));
}
