// Hemispheres as named arrays, with axes that ascend, ready to be saved.
import { degrees, signedIndex, TAU } from '../../base/numbers.ts';
import type { Vector } from '../../physics/scattering/geometry.ts';
import { axisPattern, axisWeights, crossSectionFactor } from '../../physics/scattering/illumination.ts';
import { binAngle, skyDirection, type Sky } from '../../physics/scattering/sky.ts';
import { coherentAmplitude } from '../../physics/surface/height-models.ts';
import { IncoherentTheory } from '../methods/incoherent-theory.ts';
import type { Level } from '../setup/roughness.ts';
import type { SurfaceSetup } from '../setup/surface.ts';
import type { Hemisphere, SkySums } from './hemisphere.ts';
import type { PowerMaps } from './power-maps.ts';

export interface NamedArray {
  shape: number[];
  values: Float64Array | Float32Array | Uint8Array;
}

type AxisName = 'roughness' | 'rmsHeight' | 'vx' | 'vy';
type DirectionName = 'receiverGrazing' | 'azimuth' | 'solidAngle' | 'covered';
type MapName = 'coherent' | 'incoherent' | 'total' | 'sigma0' | 'meanRe' | 'meanIm';
export type HemisphereArrays = Record<AxisName | DirectionName | MapName, NamedArray>;
export type TheoryArrays = Record<'theoryCoherent' | 'theoryIncoherent', NamedArray>;

export interface HemisphereLevel extends Level {
  skySums: SkySums;
  power: PowerMaps;
}

/** Moves between transform order and ascending order, either way, since the sides are even or 1. */
export function shiftedBin({ nx, ny }: Sky, bin: number): number {
  return ((Math.floor(bin / nx) + (ny >> 1)) % ny) * nx + ((bin + (nx >> 1)) % nx);
}

type Cell = (bin: number, direction: Vector, layer: number) => number;

/** One layer for each level, or a single map without `layers`. Directions that are not covered hold NaN. */
function skyArray(sky: Sky, cell: Cell, layers?: number): NamedArray {
  const bins = sky.nx * sky.ny;
  const values = new Float32Array(bins * (layers ?? 1)).map((_, at) => {
    const bin = shiftedBin(sky, at % bins);
    const direction = skyDirection(sky, bin);
    return Number.isNaN(direction.z) ? NaN : cell(bin, direction, Math.floor(at / bins));
  });
  return { shape: layers === undefined ? [sky.ny, sky.nx] : [layers, sky.ny, sky.nx], values };
}

function list(values: ArrayLike<number>): NamedArray {
  return { shape: [values.length], values: Float64Array.from(values) };
}

export function hemisphereArrays(hemisphere: Hemisphere, levels: HemisphereLevel[]): HemisphereArrays {
  const { sky, stations, grid, weights } = hemisphere;
  const axis = (count: number, step: number): NamedArray =>
    list(
      new Float64Array(count).map((_, n) => ((n - (count >> 1)) * step * TAU) / stations.specular.wavelength),
    );
  const layered = (cell: Cell): NamedArray => skyArray(sky, cell, levels.length);
  const meanPart = (part: 0 | 1): NamedArray =>
    layered(
      (bin, direction, n) => hemisphere.factorToward(direction) * levels[n].skySums.mean[2 * bin + part],
    );
  const receiverGrazing = skyArray(sky, (_, { x, y, z }) => degrees(Math.atan2(z, Math.hypot(x, y))));
  const crossSection = crossSectionFactor(stations.specular, grid, weights) ?? NaN;
  return {
    roughness: list(levels.map((level) => level.roughness)),
    rmsHeight: list(levels.map((level) => level.rmsHeight)),
    vx: axis(sky.nx, sky.stepX),
    vy: axis(sky.ny, sky.stepY),
    receiverGrazing,
    azimuth: skyArray(sky, (_, { x, y }) => degrees(Math.atan2(y, x))),
    solidAngle: skyArray(sky, (_, direction) => binAngle(sky, direction)),
    covered: {
      ...receiverGrazing,
      values: new Uint8Array(sky.nx * sky.ny).map((_, at) => Number(receiverGrazing.values[at] >= 0)),
    },
    coherent: layered((bin, _, n) => levels[n].power.coherent[bin]),
    incoherent: layered((bin, _, n) => levels[n].power.incoherent[bin]),
    total: layered((bin, _, n) => levels[n].power.total[bin]),
    sigma0: layered((bin, _, n) => crossSection * levels[n].power.total[bin]),
    meanRe: meanPart(0),
    meanIm: meanPart(1),
  };
}

/** The predicted coherent (Eq 5) and incoherent power in every direction. */
export function theoryArrays(hemisphere: Hemisphere, surface: SurfaceSetup): TheoryArrays {
  const { sky, stations } = hemisphere;
  const units = surface.levels.map(({ rmsHeight }) => rmsHeight / stations.specular.wavelength);
  const theory = new IncoherentTheory(surface.recipe, stations.illumination);
  const variances = units.map((unit) => new Float32Array(theory.overSky(sky, unit)));
  const [alongX, alongY] = [sky.nx, sky.ny].map((count) => {
    const weights = axisWeights(stations.illumination, count);
    return weights.map((_, bin) => axisPattern(weights, signedIndex(bin, count) / count));
  });
  const coherent: Cell = (bin, direction, n) => {
    const flat = hemisphere.factorToward(direction) * alongX[bin % sky.nx] * alongY[Math.floor(bin / sky.nx)];
    return (
      (flat * coherentAmplitude(surface.recipe.shape, TAU * units[n] * (sky.source.z + direction.z))) ** 2
    );
  };
  const incoherent: Cell = (bin, direction, n) => hemisphere.factorToward(direction) ** 2 * variances[n][bin];
  return {
    theoryCoherent: skyArray(sky, coherent, units.length),
    theoryIncoherent: skyArray(sky, incoherent, units.length),
  };
}
