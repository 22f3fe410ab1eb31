import { extended, memoized } from '../../base/objects.ts';
import type { GridSize } from '../../physics/math/grid.ts';
import { turnsTable, type Motion } from '../../physics/surface/motion.ts';
import {
  amplitudeTable,
  firstTabulated,
  spectralBand,
  type Spectrum,
} from '../../physics/surface/spectrum.ts';
import type { Compute } from '../runtime/compute.ts';
import { OPERATIONS, perInvocation } from '../runtime/costs.ts';
import type { DeviceArray } from '../runtime/parts.ts';
import { butterflyOperations } from './butterfly.ts';
import { columnPasses, COMPLEX_BYTES, storedLength, type Pass, type StockhamPass } from './fft.ts';

/** Leaving out power below this share of the peak's moves a height by about 10⁻⁷ σ: f32 rounding. */
const BAND_FLOOR = 1e-14;

export interface NoiseLayers {
  spectrum: Spectrum;
  seed: number;
  /** Layer n draws on stream firstStream + 2n. */
  firstStream: number;
  layers: number;
  motion?: Motion;
}

const tableOf = memoized((spectrum: Spectrum) =>
  amplitudeTable<Float32Array<ArrayBuffer>>(spectrum, spectralBand(spectrum, BAND_FLOOR), Float32Array),
);

export function storedBand(spectrum: Spectrum): GridSize {
  const band = spectralBand(spectrum, BAND_FLOOR);
  return { nx: storedLength(spectrum.nx, band.x), ny: storedLength(spectrum.ny, band.y) };
}

/** A pass that only shares out each layer's `values`, eight to a lane. */
function passOver(values: number, layers: number): StockhamPass {
  const size = { nx: values / 8, ny: 8 };
  return columnPasses({ size, stored: size, layers })[0];
}

/** Makes the first pass of the coefficients' transform draw its own inputs. Without one, it stores just those. */
export function noisePass(
  compute: Compute,
  { spectrum, seed, firstStream, layers, motion }: NoiseLayers,
  { nx, ny }: GridSize,
  firstPass?: StockhamPass,
): Required<Omit<Pass, 'outputs'>> {
  const band = spectralBand(spectrum, BAND_FLOOR);
  const first = firstTabulated(spectrum, band);
  // A and B are made by turns, so each keeps a table of its own, unless the two would take over 32 MiB.
  const owner = (band.x - first + 1) * (band.y + 1) > 2 ** 22 ? 0 : firstStream % 2;
  const amplitudes = compute.table(`amplitudes ${owner}`, JSON.stringify(spectrum), () => tableOf(spectrum));
  const turns = motion
    ? compute.table('turns', JSON.stringify([motion, band]), () => turnsTable(motion, band))
    : amplitudes;
  const { complexNormal, phasor, complexProduct } = OPERATIONS;
  const transformed = firstPass !== undefined;
  const pass = firstPass ?? passOver(nx * ny, layers);
  const inputs = 2 * pass.constants.KEPT;
  const perInput = complexNormal + 2 + (motion ? phasor + complexProduct + 2 : 0);
  return {
    shader: 'noise',
    constants: extended(pass.constants, {
      INPUTS: inputs,
      TRANSFORMED: transformed,
      MOVING: motion !== undefined,
      DOWNWIND: motion?.sea !== undefined,
    }),
    params: extended(pass.params, {
      band: [band.x, band.y],
      firstTabulated: first,
      widthBits: Math.log2(nx),
      heightBits: Math.log2(ny),
      seed,
      firstStream,
    }),
    inputs: [amplitudes, turns],
    size: pass.size,
    cost: perInvocation(
      inputs * (motion ? 8 : 4) + COMPLEX_BYTES * (transformed ? pass.constants.RADIX : inputs),
      inputs * perInput + (transformed ? butterflyOperations(pass.constants) : 0),
    ),
  };
}

/** The stored band's coefficients alone. */
export function noise(compute: Compute, fields: NoiseLayers, into: DeviceArray): void {
  const { inputs, ...pass } = noisePass(compute, fields, storedBand(fields.spectrum));
  compute.dispatch({ ...pass, bindings: [...inputs, into] });
}
