// The warnings of a whole run, each given once.
import type { Warning } from '../../base/diagnostics.ts';
import { brief } from '../../base/numbers.ts';
import { indexGroups } from '../../base/objects.ts';
import { formatFrequency, formatLength } from '../../base/units.ts';
import { METHODS } from '../methods/approximations.ts';
import type { ShadowCounts } from '../methods/shadows.ts';
import { frequencyOf, type Observation } from '../setup/observations.ts';
import type { Stations } from '../setup/stations.ts';
import { conditionsOf, type Hills } from './conditions.ts';
import type { Reading } from './edges.ts';

export interface CheckedRow extends Observation {
  hills: Hills;
  rmsHeight: number;
  /** Where there are results yet. */
  reading?: Reading;
  shadows?: ShadowCounts;
}

/** Each surface is checked for each wave and method. In a sweep, a warning says where it first applies. */
export function runWarnings(stations: Stations, rows: CheckedRow[], bandEdge?: number): Warning[] {
  const surfaces = [...new Set(rows.map(({ hills }) => hills))];
  const caseOf = ({ hills, geometry }: CheckedRow): string =>
    [surfaces.indexOf(hills), geometry.wavelength, geometry.grazing].join();
  const found = indexGroups(rows, (row) => `${caseOf(row)} ${row.method}`).flatMap((members) => {
    const own = members.map((n) => rows[n]);
    const [first] = own;
    const rmsHeight = Math.max(...own.map((row) => row.rmsHeight));
    const shadows = first.shadows && own.map((row) => row.shadows!);
    const conditions = conditionsOf(stations, own, first.hills, rmsHeight, shadows, bandEdge);
    const readings = own.flatMap(({ reading }) => reading ?? []);
    return METHODS[first.method].warnings(conditions, readings).map((warning) => ({ warning, row: first }));
  });

  const cases = new Set(rows.map(caseOf)).size;
  const differs = (name: 'wavelength' | 'grazing'): boolean =>
    rows.some(({ geometry }) => geometry[name] !== stations.specular[name]);
  return indexGroups(found, ({ warning }) => warning.code).map((members) => {
    const { warning, row } = found[members[0]];
    if (cases === 1) return warning;
    const place = [
      surfaces.length > 1 && `σ = ${formatLength(row.rmsHeight)}`,
      differs('wavelength') && formatFrequency(frequencyOf(row.geometry, stations.parameters.waveSpeed)),
      differs('grazing') && `${brief(row.geometry.grazing)}°`,
    ].filter(Boolean);
    const others = new Set(members.map((n) => caseOf(found[n].row))).size - 1;
    if (others === cases - 1)
      return { ...warning, message: `At ${place.join(', ')}, as in every case: ${warning.message}` };
    const more = others > 0 ? ` and ${others} more of the ${cases} cases` : '';
    return { ...warning, message: `At ${place.join(', ')}${more}: ${warning.message}` };
  });
}
