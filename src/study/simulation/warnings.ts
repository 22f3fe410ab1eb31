// A simulation's warnings, with the remedies that only another plan can vouch for.
import type { Remedy, Warning } from '../../base/diagnostics.ts';
import { once } from '../../base/objects.ts';
import { isExact } from '../../parameters/groups/material.ts';
import { isOfRange, runWarnings } from '../measure/warnings.ts';
import { METHODS } from '../methods/methods.ts';
import { breakingSeaWarnings } from '../validity/breaking-sea.ts';
import type { CheckedRow } from '../validity/conditions.ts';
import { edgeFloors } from '../validity/edges.ts';
import { situationAt } from './family.ts';
import type { SimulationPlan } from './plan.ts';
import { readingOf } from './rows.ts';
import type { SimulationSums } from './sums.ts';

const AUTO: Remedy = { method: 'auto' };
const BEAM: Remedy = { illumination: 'gaussian' };
/** A run may read this many times lower than its theory. */
const SPECKLE_MARGIN = 5;

/** Under `auto` a total that the beam's faint edges swamp is withheld, which needs no warning. */
function checkedRows({ families, choices }: SimulationPlan, sums?: SimulationSums): CheckedRow[] {
  return families.flatMap((family) =>
    family.rows.flatMap((row, own) => {
      const choice = choices?.[family.places[own]];
      if (choice?.method === null) return [];
      const isRead = !choice || isExact(row.method) || family.stations.illumination === 'uniform';
      const reading = sums && isRead ? readingOf(family, own, sums) : undefined;
      const shadows = sums?.shadows?.[family.places[own]];
      return { ...situationAt(family, row), method: row.method, isChosen: !!choice, shadows, reading };
    }),
  );
}

/** By theory, whether a beam would lift every row clear of its edges. */
function isCuredByBeam(plan: SimulationPlan, sums: SimulationSums): boolean {
  const lit = plan.stations.illumination === 'uniform' && plan.remedied(BEAM);
  if (!lit || lit.choices) return Boolean(lit);
  const predictions = lit.predict();
  return lit.families.every((family) => {
    const floorsOf = edgeFloors(family.hills(), family.stations);
    return family.rows.every(({ method }, own) => {
      const { coherent, incoherent } = predictions[family.places[own]];
      const { total } = floorsOf(METHODS[method].factor, readingOf(family, own, sums));
      return coherent! + incoherent! >= SPECKLE_MARGIN * total;
    });
  });
}

function withPlannedRemedies(plan: SimulationPlan, warnings: Warning[], sums?: SimulationSums): Warning[] {
  const isCuredByAuto = once(() =>
    plan.remedied(AUTO)?.choices!.every(({ method, coherentOnly }) => method && !coherentOnly),
  );
  return warnings.map((own) => {
    if (isOfRange(own) && isCuredByAuto()) return { ...own, remedies: [AUTO, ...own.remedies] };
    return own.code === 'edge-diffraction' && isCuredByBeam(plan, sums!) ? { ...own, remedies: [BEAM] } : own;
  });
}

/** With no `sums`, those that need no results. */
export function planWarnings(plan: SimulationPlan, bandEdge?: number, sums?: SimulationSums): Warning[] {
  const breaking = plan.families.flatMap(({ surface, rows }) =>
    breakingSeaWarnings({ ...surface, levels: rows.map(({ level }) => level) }),
  );
  // The cure is a peak period, which one sea's warning can name for itself alone.
  const broken = breaking.slice(-1).map((own) => (breaking.length > 1 ? { ...own, remedies: [] } : own));
  const found = runWarnings(plan.stations, checkedRows(plan, sums), bandEdge);
  return withPlannedRemedies(plan, [...plan.warnings, ...found, ...broken], sums);
}
