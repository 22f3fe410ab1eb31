import { TAU } from '../../src/base/numbers.ts';
import { specularGeometry } from '../../src/physics/scattering/geometry.ts';

/** Three waves, in wavelengths, whose rms slope is about 0.07 at a `scale` of 1. */
export function swell(samples, dx, scale = 1, phase = 0) {
  const waves = [
    [0.9, 97, 0.3],
    [0.35, 41, 2.1],
    [0.12, 13.7, 4],
  ];
  return new Float64Array(samples).map((_, n) => {
    const x = (n - (samples - 1) / 2) * dx;
    return waves.reduce(
      (sum, [size, length, own]) => sum + scale * size * Math.cos((TAU * x) / length + own + phase),
      0,
    );
  });
}

export function waveProblem(heights, dx, grazing, more = {}) {
  const grid = { nx: heights[0].length, ny: 1, dx, dy: dx };
  const receivers = [specularGeometry({ wavelength: 1, grazing })];
  return { grid, heights, grazing, wall: { kind: 'soft' }, receivers, ...more };
}

export function gap(a, b) {
  return Math.hypot(a.re - b.re, a.im - b.im);
}
