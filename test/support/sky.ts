// Reading a hemisphere's arrays, and the direct sum to compare them with. The wavelength is 1.
import { cos, randomValues, range, sin } from './numbers.ts';

const K = 2 * Math.PI;

/** `count` covered cells of the maps, at random, each with its v, F and angles worked out from the axes alone. */
export function randomCells({ vx, vy, covered }, grazing, count) {
  const cells = range(covered.values.length).filter((cell) => covered.values[cell]);
  return Array.from(randomValues(count), (value) =>
    cellAt({ vx, vy }, grazing, cells[Math.floor(((value + 1) / 2) * cells.length)]),
  );
}

export function cellAt({ vx, vy }, grazing, cell) {
  const v = { x: vx.values[cell % vx.shape[0]], y: vy.values[Math.floor(cell / vx.shape[0])] };
  const [x, y] = [v.x / K + cos(grazing), v.y / K];
  const z = Math.sqrt(Math.max(0, 1 - x * x - y * y));
  return {
    cell,
    v: { ...v, z: K * (sin(grazing) + z) },
    obliquity: (1 + sin(grazing) * z - cos(grazing) * x) / (sin(grazing) * (sin(grazing) + z)),
    angles: { receiverGrazing: (Math.asin(z) * 180) / Math.PI, azimuth: (Math.atan2(y, x) * 180) / Math.PI },
  };
}

/** S of Eq 1, in f64. */
export function directSum({ nx, ny, dx, dy, heights }, illumination, v) {
  let [re, im, total] = [0, 0, 0];
  for (let n = 0; n < heights.length; n++) {
    if (Number.isNaN(heights[n])) continue;
    const [i, j] = [(n % nx) - (nx - 1) / 2, Math.floor(n / nx) - (ny - 1) / 2];
    const weight = illumination === 'gaussian' ? Math.exp(-25 * ((i / nx) ** 2 + (j / ny) ** 2)) : 1;
    const phase = v.x * i * dx + v.y * j * dy + v.z * heights[n];
    re += weight * Math.cos(phase);
    im -= weight * Math.sin(phase);
    total += weight;
  }
  return { re: re / total, im: im / total };
}

/** The largest error in S, over 200 random directions, of the arrays of one map. */
export function skyError(arrays, map, { grazing = 30, illumination }) {
  const errors = randomCells(arrays, grazing, 200).map(({ cell, v, obliquity }) => {
    const { re, im } = directSum(map, illumination, v);
    return Math.hypot(
      arrays.meanRe.values[cell] / obliquity - re,
      arrays.meanIm.values[cell] / obliquity - im,
    );
  });
  return Math.max(...errors);
}
