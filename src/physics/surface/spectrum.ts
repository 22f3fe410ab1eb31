// A named spectrum on one grid, as a function of the signed wavenumber indices (mx, my).
import { radians, TAU } from '../../base/numbers.ts';
import type { Grid, GridSize, PerAxis } from '../math/grid.ts';
import { shapeOfSpectrum, type SpectrumSettings } from './spectra.ts';
import { sectionThrough } from './spectrum-shape.ts';

export interface Spectrum extends GridSize {
  settings: SpectrumSettings;
  /** κℓ along and across the surface's grain, per step of mx and my. */
  alongX: number;
  alongY: number;
  acrossX: number;
  acrossY: number;
}

/** Power below this share of the peak's changes no f64 result. */
export const NEGLIGIBLE_POWER = 1e-34;

export function spectrumOn({ nx, ny, dx, dy }: Grid, length: number, settings: SpectrumSettings): Spectrum {
  const { anisotropy, direction } = settings;
  const [stepX, stepY] = [(TAU * length) / (nx * dx), (TAU * length) / (ny * dy)];
  const [cos, sin] = [Math.cos(radians(direction)), Math.sin(radians(direction))];
  // A section at an angle to the grain is a section along it, with another length.
  if (ny === 1) {
    const alongX = stepX / Math.hypot(cos / anisotropy, sin);
    return { nx, ny, settings, alongX, alongY: 0, acrossX: 0, acrossY: 1 };
  }
  const [alongX, alongY] = [anisotropy * cos * stepX, anisotropy * sin * stepY];
  return { nx, ny, settings, alongX, alongY, acrossX: -sin * stepX, acrossY: cos * stepY };
}

/** The samples that one correlation length of the longest hills spans, along x and along y. */
export function extentInSamples({ nx, ny, alongX, alongY, acrossX, acrossY }: Spectrum): PerAxis {
  return { x: (Math.hypot(alongX, acrossX) * nx) / TAU, y: (Math.hypot(alongY, acrossY) * ny) / TAU };
}

/**
 * The largest |mx| and |my| whose power reaches `floor` times the peak's. It stops short of the Nyquist row and
 * column, which have no mirror partner.
 */
export function spectralBand(spectrum: Spectrum, floor: number): PerAxis {
  const { nx, ny, alongX, alongY, acrossX, acrossY, settings } = spectrum;
  // A section's power falls more slowly than the surface's, but no more slowly than its cube root.
  const least = ny === 1 && !shapeOfSpectrum(settings).shortRange ? floor ** 3 : floor;
  const reach = shapeOfSpectrum(settings).reach(least) / Math.abs(alongX * acrossY - alongY * acrossX);
  return {
    x: Math.min(nx / 2 - 1, Math.floor(reach * Math.hypot(alongY, acrossY))),
    y: ny === 1 ? 0 : Math.min(ny / 2 - 1, Math.floor(reach * Math.hypot(alongX, acrossX))),
  };
}

/** The power at each wavenumber of the band, before normalising. */
export function spectralPower(spectrum: Spectrum): (mx: number, my: number) => number {
  const { alongX, alongY, acrossX, acrossY, settings } = spectrum;
  const { power, section } = shapeOfSpectrum(settings);
  if (spectrum.ny === 1) {
    const alongProfile = section ?? sectionThrough({ power });
    return (mx) => alongProfile(alongX * mx);
  }
  return (mx, my) => power(alongX * mx + alongY * my, acrossX * mx + acrossY * my);
}

/** The first mx in each row of the amplitudes. With the grain along x, −mx has the same amplitude as mx. */
export function firstTabulated({ alongY }: Spectrum, band: PerAxis): number {
  return alongY === 0 ? 0 : -band.x;
}

/**
 * The amplitudes of the half of the band that has my ≥ 0: a row for each my, with mx from
 * `firstTabulated` up. Their squares sum to 1 over the whole band, so each sample has unit variance on any grid.
 */
export function amplitudeTable<Table extends Float32Array | Float64Array>(
  spectrum: Spectrum,
  band: PerAxis,
  Table: new (length: number) => Table,
): Table {
  const first = firstTabulated(spectrum, band);
  const table = new Table((band.x - first + 1) * (band.y + 1));
  const powerAt = spectralPower(spectrum);
  let total = 0;
  for (let my = 0, at = 0; my <= band.y; my++) {
    let row = 0;
    for (let mx = first; mx <= band.x; mx++, at++) {
      const power = powerAt(mx, my);
      // An exact zero keeps subnormal numbers, which are slow on some devices, out of the transform.
      table[at] = power < NEGLIGIBLE_POWER ? 0 : Math.sqrt(power);
      row += -mx < first ? 2 * power : power;
    }
    total += my === 0 ? row : 2 * row;
  }
  const scale = 1 / Math.sqrt(total);
  for (let at = 0; at < table.length; at++) table[at] *= scale;
  return table;
}
