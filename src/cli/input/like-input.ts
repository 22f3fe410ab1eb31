// `--like FILE`: a measured map, in place of the flags that describe a surface.
import { flagOf, InputError } from '../../base/diagnostics.ts';
import { READING } from '../../parameters/groups/map.ts';
import {
  LEVELLING_PARAMETERS,
  namesOf,
  readParameters,
  RECORDS,
  WAVE_PARAMETERS,
  wavelengthOf,
} from '../../parameters/schema.ts';
import { readSweep } from '../../parameters/sweeps.ts';
import type { Likeness, Taken } from '../../study/map/like.ts';
import { pick, type Flags } from '../command.ts';

const MAP_FLAGS = [...LEVELLING_PARAMETERS, ...namesOf(READING)];

/** For a command with no grid. `--spacing` is the map's. */
export const LIKE_HEIGHTS_FLAGS = ['like', ...MAP_FLAGS, 'spacing'];
/** For a command with a `--spacing` of its own. Beside `--like` that is still the map's, and the grid follows it. */
export const LIKE_FLAGS = ['like', ...MAP_FLAGS, 'twinSpacing'];

/** The study's options, with the twin of the map filling in what they leave open. */
export async function withLike<Given extends object>(
  flags: Flags,
  given: Given,
  takes: Taken = 'surface',
): Promise<Likeness<Given>> {
  if (flags.like === undefined) {
    const dependent = takes === 'heights' ? LIKE_HEIGHTS_FLAGS : LIKE_FLAGS;
    const stray = dependent.find((name) => flags[name] !== undefined);
    if (stray) throw new InputError(`${flagOf(stray)} is for the twin of a map. Add --like and its file.`);
    return { options: given, warnings: [] };
  }
  // Loaded here, so that a run with no map does not wait for the readers.
  const [{ loadMap }, { describeMap }, { levellingOf, prepareMap }, { likenessOf }] = await Promise.all([
    import('./map-input.ts'),
    import('../../study/map/describe-map.ts'),
    import('../../study/map/prepare-map.ts'),
    import('../../study/map/like.ts'),
  ]);
  const wavelength = wavelengthOf(readSweep(pick(flags, WAVE_PARAMETERS), WAVE_PARAMETERS));
  const asked = { wavelength, ...pick(flags, LEVELLING_PARAMETERS) };
  const levelling = levellingOf(readParameters(asked, namesOf(asked)));
  const spacing =
    flags.twinSpacing && RECORDS.spacing.read(flags.twinSpacing, { flag: '--twin-spacing', wavelength });
  const { map } = await loadMap(String(flags.like), flags, wavelength);
  const description = describeMap(prepareMap(map, levelling), levelling);
  const { options, warnings } = likenessOf(description, { ...given, spacing }, takes);
  return { options, warnings: [...(map.warnings ?? []), ...warnings] };
}
