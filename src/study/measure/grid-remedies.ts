// The size and spacing that cure a warning about a generated surface's grid.
import { warning, type Remedy, type Warning } from '../../base/diagnostics.ts';
import { distinct } from '../../base/objects.ts';
import { isExact } from '../../parameters/groups/material.ts';
import { braggLength } from '../../physics/scattering/geometry.ts';
import { METHODS } from '../methods/methods.ts';
import type { SurfaceSetup } from '../setup/surface-setup.ts';
import { findingsOf } from '../validity/checks.ts';
import type { CheckedRow } from '../validity/conditions.ts';
import { allNeeds, gridRemedy, type GridNeed } from '../validity/grid-needs.ts';
import { generatedCorrelation } from '../validity/hills.ts';
import { lobeNeed } from '../validity/mirror-spill.ts';
import { hillsNeed, SAMPLING_CHECKS } from '../validity/sampling.ts';
import type { Situation } from '../validity/situation.ts';

/** What cures one warning alone. That may be within reach where all that the sum needs is not. */
const OWN_NEEDS: Record<string, ((situation: Situation) => Partial<GridNeed>) | undefined> = {
  'coarse-grid': ({ hills }) => hillsNeed(hills.correlation),
  'small-patch': ({ hills }) => hillsNeed(hills.correlation),
  'direction-not-covered': ({ geometry }) => ({ spacing: braggLength(geometry) / 2 }),
  'short-patch': ({ stations, geometry }) => lobeNeed(stations.illumination, geometry),
};

/** One grid for all the rows. The first meets all their needs, and so cures the other warnings about the grid too. */
export function gridRemedies(code: string, rows: CheckedRow[], bandEdge?: number): Remedy[] {
  const [{ grid, hills }] = rows;
  const hasOneSize = rows.every((row) => row.grid.nx === grid.nx && row.grid.ny === grid.ny);
  if (hills.isGiven || !hasOneSize) return [];
  const hasOwnSpacing = rows.some((row) => row.hills.correlation?.sea || row.grid.dx !== grid.dx);
  const mostSide = Math.min(...rows.map(({ method }) => METHODS[method].mostSide(grid)));
  const all = rows.flatMap((row) => [
    METHODS[row.method].needs(row, bandEdge),
    hillsNeed(row.hills.correlation),
  ]);
  const ownNeed = rows.some(({ method }) => isExact(method)) ? undefined : OWN_NEEDS[code];
  const needs = ownNeed ? [all, rows.map(ownNeed)] : [all];
  const remedies = needs.map((own) => gridRemedy(allNeeds(own), grid, mostSide, hasOwnSpacing));
  return distinct(remedies.filter((remedy) => remedy !== undefined)).unique;
}

/** For a surface that meets no wave. */
export function samplingWarnings(surface: SurfaceSetup): Warning[] {
  const { grid, sea } = surface;
  const correlation = generatedCorrelation(surface);
  const need = allNeeds([hillsNeed(correlation)]);
  return findingsOf(SAMPLING_CHECKS, { correlation }).map(({ code, message, values }) => {
    const remedy = gridRemedy(need, grid, METHODS.kirchhoff.mostSide(grid), sea !== undefined);
    return warning(code, message, { values, remedies: remedy ? [remedy] : [] });
  });
}
