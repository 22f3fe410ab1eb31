import type { GridSize } from '../../physics/math/grid.ts';
import type { NearGeometry, PhaseTerm, Vector } from '../../physics/scattering/geometry.ts';
import { taperOf, type Illumination } from '../../physics/scattering/illumination.ts';
import type { Compute } from '../runtime/compute.ts';
import { OPERATIONS } from '../runtime/costs.ts';
import type { DeviceArray } from '../runtime/parts.ts';
import { shaderFile } from '../runtime/shader-source.ts';
import { StructLayout, type StructValues } from '../runtime/struct-layout.ts';

const TERM = new StructLayout(shaderFile('phase-term'), 'Term');
/** One turn in 32-bit fixed point. */
const FIXED_TURN = 2 ** 32;

function splitTurns(turns: number): { fixed: number; rest: number } {
  const fraction = turns - Math.round(turns);
  const fixed = Math.round(fraction * FIXED_TURN);
  return { fixed, rest: fraction - fixed / FIXED_TURN };
}

export function componentsOf(vector?: Vector): number[] {
  return vector ? [vector.x, vector.y, vector.z] : [0, 0, 0];
}

function nearValues(near?: NearGeometry): StructValues {
  return {
    source: componentsOf(near?.source),
    receiver: componentsOf(near?.receiver),
    scale: componentsOf(near?.scale),
    sourceCurvature: near?.sourceCurvature ?? 0,
    receiverCurvature: near?.receiverCurvature ?? 0,
    beamFalloff: near?.beamFalloff ?? 0,
  };
}

/** Terms as the `Term` array of shaders/lib/phase-term.wgsl. */
export function uploadTerms(compute: Compute, terms: PhaseTerm[], { nx, ny }: GridSize): DeviceArray {
  const packed = TERM.packArray(
    terms.map(({ turnsX, turnsY, turnsZ, near }) => {
      const [x, y] = [splitTurns(turnsX), splitTurns(turnsY)];
      const origin = splitTurns(-(turnsX * (nx - 1) + turnsY * (ny - 1)) / 2);
      return {
        fixed: [x.fixed, y.fixed],
        rest: [x.rest, y.rest],
        fixedOrigin: origin.fixed,
        turnsZ,
        ...nearValues(near),
      };
    }),
  );
  return compute.upload('terms', packed);
}

/** To make one facet's term and add it to a sum. */
export function termOperations({ near }: PhaseTerm): number {
  return OPERATIONS.lateralTurns + OPERATIONS.phasor + 6 + (near ? OPERATIONS.nearField : 0);
}

export function illuminationParams(illumination: Illumination, { nx, ny }: GridSize): Record<string, number> {
  return { nx, ny, taperX: taperOf(illumination, nx), taperY: taperOf(illumination, ny) };
}
