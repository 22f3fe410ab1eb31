// The smooth mirrors that stand for a path's surface in its closed forms, and for what is not known of it.
import { clamp, degrees, minus, plus, product, real, scaled, type Complex } from '../../base/numbers.ts';
import type { Mirror } from '../../physics/radio/mean-field.ts';
import type { RadioPath } from '../../physics/radio/propagation.ts';
import { addedImpedance, mirrorHeight } from '../../physics/radio/sea-mirror.ts';
import { lawOf } from '../../physics/surface/height-models.ts';
import { impedanceOfWall, profileWall } from '../setup/walls.ts';
import type { RoughSurface } from './request.ts';

export interface Mirrors {
  best: Mirror;
  /** Each differs from the best by a standard error. */
  errors: Mirror[];
  /**
   * Where the surface is not the table's, shadows are left out. What they would do is judged by a sea like it: its
   * solved mirror, Kirchhoff's, and how far its slopes are in shadow, from 0 to 1.
   */
  likeSea?: { solved: Mirror; kirchhoff: Mirror; shade: number };
}

/** The step in √g over which a mirror's change with the angle is taken. */
const STEP = 0.3;
/** A sea's rms slope over its σ·κp. */
const SLOPE = 2.7;
/** The share of the added impedance that is in doubt. */
const IMPEDANCE_ERROR = { least: 0.1, most: 0.6 };

export function impedanceOf({ permittivity, polarization }: RadioPath, grazing: number): Complex | undefined {
  return impedanceOfWall(profileWall(permittivity, polarization, degrees(grazing)));
}

/** Angles are in radians. The impedance is that at `wallGrazing`. */
export function mirrorsOf(
  path: RadioPath,
  surface: RoughSurface | undefined,
  grazing: number,
  wallGrazing: number = grazing,
): Mirrors {
  const smooth = impedanceOf(path, wallGrazing);
  const level = { sine: Math.sin(grazing), height: real(0), heightRate: real(0), impedance: smooth };
  if (!surface) return { best: level, errors: [] };
  const { sea, law, isTabulated } = surface;
  const added = path.polarization === 'v' ? addedImpedance(sea, wallGrazing, smooth!) : undefined;
  const impedance = added ? plus(smooth!, added) : smooth;

  // The wave meets a raised mirror at a lower angle than it would the mean surface.
  const lift = isTabulated ? path.rmsHeight * mirrorHeight(sea, grazing).height.re : 0;
  const sine = Math.sin(grazing) * clamp(1 - (2 * lift) / (path.txHeight + path.rxHeight), 0.2, 1);
  const mirrorBy = (heightAt: (sine: number) => Complex): Mirror => {
    const other = sine + (sine < 0.5 ? 1 : -1) * Math.min(0.1, STEP / (2 * sea.height));
    const height = heightAt(sine);
    const heightRate = scaled(minus(heightAt(other), height), path.rmsHeight / (other - sine));
    return { sine, height: scaled(height, path.rmsHeight), heightRate, impedance };
  };
  const solved = mirrorBy((own) => mirrorHeight(sea, Math.asin(own)).height);
  if (!isTabulated) {
    const kirchhoff = (model: RoughSurface['law']): Mirror => {
      // The height of a mirror that reflects χ = e^{−i·√g·height}.
      const heightAt = (roughness: number): Complex =>
        product({ re: 0, im: 1 / roughness }, lawOf(model).logCharacteristic(roughness));
      return { ...mirrorBy((own) => heightAt(2 * sea.height * own)), impedance: smooth };
    };
    const shade = Math.min(1, ((SLOPE * sea.steepness) / sine) ** 2);
    return { best: kirchhoff(law), errors: [], likeSea: { solved, kirchhoff: kirchhoff('normal'), shade } };
  }
  const { error } = mirrorHeight(sea, Math.asin(sine));
  const doubted = Math.min(IMPEDANCE_ERROR.least + sea.height * sea.steepness, IMPEDANCE_ERROR.most);
  return {
    best: solved,
    errors: [
      { ...solved, height: plus(solved.height, real(error * path.rmsHeight)) },
      ...(added ? [{ ...solved, impedance: plus(impedance!, scaled(added, doubted)) }] : []),
    ],
  };
}
