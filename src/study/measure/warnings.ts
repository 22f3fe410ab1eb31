// The warnings of a whole run, each given once.
import { warning, type Remedy, type Warning } from '../../base/diagnostics.ts';
import { brief } from '../../base/numbers.ts';
import { indexGroups } from '../../base/objects.ts';
import { formatFrequency, formatLength } from '../../base/units.ts';
import { isExact, type MethodName } from '../../parameters/groups/material.ts';
import { roughnessOf } from '../../physics/scattering/geometry.ts';
import { METHODS } from '../methods/methods.ts';
import { frequencyOf } from '../setup/observations.ts';
import type { Stations } from '../setup/stations.ts';
import { CAUSES } from '../validity/causes.ts';
import { findingsOf, someOf, type CodedFinding } from '../validity/checks.ts';
import { conditionsOf, type CheckedRow } from '../validity/conditions.ts';
import { refusalError, type Refusal } from '../waves/needs.ts';
import { placeWords } from './choice-words.ts';
import { gridRemedies } from './grid-remedies.ts';

/** Where an approximation that the user named is far from the exact wave. */
function rangeWarnings(rows: CheckedRow[]): Warning[] {
  const summed = rows.filter(({ method, isChosen }) => !isChosen && !isExact(method));
  const objected = summed.flatMap((row) => {
    const objection = METHODS[row.method].objection(row);
    return objection ? [{ ...row, ...objection, roughness: roughnessOf(row.geometry, row.rmsHeight) }] : [];
  });
  const warn = (code: string, lead: string, isDiffuse: boolean): Warning[] => {
    const some = objected.filter(({ sparesCoherent = false }) => sparesCoherent === isDiffuse);
    if (some.length === 0) return [];
    const [{ cause }] = some;
    const where =
      summed.length > 1
        ? ` in ${someOf(some.length, summed.length, 'row')}, from ${placeWords(some[0])}`
        : ' here';
    return [warning(code, `${lead}${where}: ${CAUSES[cause]}.`, { values: { rows: some.length, cause } })];
  };
  return [
    ...warn('approximation-fails', 'The sum does not hold', false),
    ...warn('diffuse-fails', 'The sum’s incoherent power does not hold', true),
  ];
}

/** Each case asks for at least its own value, so the largest cures them all. */
function commonRemedies([first, ...others]: CodedFinding[]): Remedy[] {
  const isOffered = (n: number): boolean => others.every(({ remedies = [] }) => remedies[n]);
  return (first.remedies ?? []).flatMap((remedy, n) => {
    if (!isOffered(n)) return [];
    const entries = [remedy, ...others.map(({ remedies }) => remedies![n])].flatMap(Object.entries);
    return [Object.fromEntries(entries.toSorted(([, a], [, b]) => a - b || 0))];
  });
}

/** Each surface is checked for each wave and method. In a sweep, a warning says where it first applies. */
export function runWarnings(stations: Stations, rows: CheckedRow[], bandEdge?: number): Warning[] {
  const surfaces = [...new Set(rows.map(({ hills }) => hills))];
  const caseOf = ({ hills, geometry }: CheckedRow): string =>
    [surfaces.indexOf(hills), geometry.wavelength, geometry.grazing].join();
  const groups = indexGroups(rows, (row) => `${caseOf(row)} ${row.method} ${row.stations.illumination}`);
  const found = groups.flatMap((members) => {
    const own = members.map((n) => rows[n]);
    const [row] = own;
    const { limits, checks } = METHODS[row.method];
    const findings = findingsOf({ ...(!row.isChosen && limits), ...checks }, conditionsOf(own, bandEdge));
    return findings.map((finding) => ({ finding, row }));
  });

  const cases = new Set(rows.map(caseOf)).size;
  const differs = (name: 'wavelength' | 'grazing'): boolean =>
    rows.some(({ geometry }) => geometry[name] !== stations.specular[name]);
  const leadFor = (row: CheckedRow, others: number): string => {
    const place = [
      surfaces.length > 1 && `σ = ${formatLength(row.rmsHeight)}`,
      differs('wavelength') && formatFrequency(frequencyOf(row.geometry, stations.parameters.waveSpeed)),
      differs('grazing') && `${brief(row.geometry.grazing)}°`,
    ].filter(Boolean);
    if (cases === 1) return '';
    if (others === cases - 1) return `At ${place.join(', ')}, as in every case: `;
    return `At ${place.join(', ')}${others > 0 ? ` and ${others} more of the ${cases} cases` : ''}: `;
  };
  const warnings = indexGroups(found, ({ finding }) => finding.code).map((members) => {
    const { finding, row } = found[members[0]];
    const others = new Set(members.map((n) => caseOf(found[n].row))).size - 1;
    const remedies = finding.ofGrid
      ? gridRemedies(finding.code, rows, bandEdge)
      : commonRemedies(members.map((n) => found[n].finding));
    return warning(finding.code, leadFor(row, others) + finding.message, {
      values: finding.values,
      // One angle in the place of a list would be another run.
      remedies: remedies.filter(
        (remedy) => !(differs('grazing') && (remedy.grazing || remedy.receiverGrazing)),
      ),
    });
  });
  return [...rangeWarnings(rows), ...warnings];
}

/** Whether a warning says that a named method is outside its range, which `auto` may cure. */
export function isOfRange({ code }: Warning): boolean {
  return (
    ['approximation-fails', 'diffuse-fails', 'row-refused'].includes(code) ||
    Object.values(METHODS).some(({ limits }) => code in limits)
  );
}

/** `rows` has a hole for each that was not measured. */
export function floorWarnings(
  rows: ({ floorDb: number | null } | undefined)[],
  surface: 'patch' | 'map',
): Warning[] {
  const under = rows.filter((row) => row && row.floorDb !== null).length;
  const message = `In ${someOf(under, rows.length, 'row')} the power is under what the ${surface}'s edges and the method's own error give, so there is a bound and no number.`;
  return under > 0 ? [warning('below-floor', message, { values: { rows: under } })] : [];
}

/** A solver leaves out the rows of a sweep that it cannot take, and refuses a run of which it can take none. */
export function leaveOutRefused(rows: { method: MethodName; refusal?: Refusal | false }[]): Warning[] {
  const taking = new Set(rows.flatMap(({ method, refusal }) => (refusal ? [] : method)));
  const idle = rows.find(({ method }) => !taking.has(method));
  if (idle?.refusal) throw refusalError(idle.refusal);
  const refusals = rows.flatMap(({ refusal }) => refusal || []);
  if (refusals.length === 0) return [];
  const message = `${refusals[0].cause} So there is no number in ${someOf(refusals.length, rows.length, 'row')}.`;
  return [warning('row-refused', message, { values: { rows: refusals.length } })];
}
