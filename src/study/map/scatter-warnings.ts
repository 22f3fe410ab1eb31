// The warnings of a map's results, with the remedies that only another run can vouch for.
import type { Backend } from '../../backend/backend.ts';
import { InputError, warning, type Remedy, type Warning } from '../../base/diagnostics.ts';
import { brief } from '../../base/numbers.ts';
import { once } from '../../base/objects.ts';
import { isExact } from '../../parameters/groups/material.ts';
import type { Sweep } from '../../parameters/sweeps.ts';
import type { ShadowCounts } from '../../physics/scattering/shadowing.ts';
import { unlessRefused, type Ending } from '../ending.ts';
import { floorWarnings, isOfRange, runWarnings } from '../measure/warnings.ts';
import { layOut, type Layout } from './scatter-layout.ts';
import { planOf } from './scatter-plan.ts';
import { measureRows, type MeasuredRow } from './scatter-rows.ts';
import { situationOn } from './surveyed-map.ts';

/** In radians: the phase at which f32 errs by 10⁻³ a facet, and that at which even f64 does. */
const LARGEST_PHASE = { f32: 1e4, f64: 1e13 };

const AUTO = { method: 'auto' } as const;
const BEAM = { illumination: 'gaussian' } as const;

type Results = (MeasuredRow | undefined)[];

export function precisionWarnings(backend: Backend, { plan, map }: Layout): Warning[] {
  const { min, max } = map.prepared.heights;
  const wavelengths = (max - min) / Math.min(...plan.stations.directions.map(({ wavelength }) => wavelength));
  const phase = 4 * Math.PI * wavelengths;
  const span = `The heights span ${brief(wavelengths)} wavelengths`;
  if (phase > LARGEST_PHASE.f64)
    throw new InputError(
      (named) => `${span}, too many to keep a phase. Check ${named('heightUnit')} and ${named('nodata')}.`,
    );
  if (phase < LARGEST_PHASE.f32 || backend.info.kind === 'cpu') return [];
  const message = `${span}, so the GPU's f32 phases lose accuracy.`;
  return [warning('f32-phase', message, { values: { wavelengths }, remedies: [{ backend: 'cpu' }] })];
}

/** Under `auto` a row that its edges swamp has a floor in place of that warning. */
export function resultWarnings(
  { map, plan, rows }: Layout,
  results: Results,
  shadows?: ShadowCounts[],
  bandEdge?: number,
): Warning[] {
  const checked = rows.flatMap(({ probe, illumination, choice, patch }, n) => {
    if (!patch && !plan.hemisphere) return [];
    const situation = situationOn(map, probe, { ...plan.stations, illumination });
    const reading = choice && !isExact(probe.method) ? undefined : results[n]?.reading;
    return { ...probe, ...situation, isChosen: !!choice, shadows: shadows?.[n], reading };
  });
  const powers = results.map((result) => result?.powers);
  return [...runWarnings(plan.stations, checked, bandEdge), ...floorWarnings(powers, 'map')];
}

/** Nothing, if that run would be refused. */
function remedied({ map, plan: { given } }: Layout, remedy: Sweep): Layout | undefined {
  const several = 'method' in remedy ? { ...given.several, method: undefined } : given.several;
  return unlessRefused(() => layOut(map, planOf({ ...given, several, ...remedy })));
}

async function isCuredByBeam(
  backend: Backend,
  layout: Layout,
  code: string,
  ending: Ending,
): Promise<boolean> {
  const lit = layout.rows.some(({ illumination }) => illumination === 'uniform') && remedied(layout, BEAM);
  // A solve would take far longer than the run itself did.
  if (!lit || lit.rows.some(({ probe }) => isExact(probe.method))) return false;
  const { rows } = await measureRows(backend, lit, ending);
  return !ending.isCut && resultWarnings(lit, rows).every((own) => own.code !== code);
}

/** A remedy that needs a run is left untried once the run is cut short. */
export async function withTriedRemedies(
  backend: Backend,
  layout: Layout,
  warnings: Warning[],
  ending: Ending,
): Promise<Warning[]> {
  const isCuredByAuto = once(() =>
    remedied(layout, AUTO)?.rows.every(({ patch, choice }) => patch && !choice!.coherentOnly),
  );
  const tried: Warning[] = [];
  for (const own of warnings) {
    const ofEdges = own.code === 'edge-diffraction' || own.code === 'below-floor';
    const cures: Remedy[] = [
      ...(isOfRange(own) && isCuredByAuto() ? [AUTO] : []),
      ...(ofEdges && (await isCuredByBeam(backend, layout, own.code, ending)) ? [BEAM] : []),
    ];
    tried.push({ ...own, remedies: [...cures, ...own.remedies] });
  }
  return tried;
}
