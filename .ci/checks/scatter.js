// The phase sum on real maps, on the GPU, against reference/files.json.
import { reference, roughcast, sharedPath } from '../support.js';

const scatter = (file, args) =>
  roughcast(
    'scatter',
    sharedPath('data', file),
    ...args.split(' '),
    '--method',
    'kirchhoff',
    '--backend',
    'gpu',
  ).rows[0];

function rhoCheck(file, { args, rho }) {
  return {
    name: `scatter ${file} ${args}`,
    limit: 1e-5,
    error: () => {
      const row = scatter(file, args);
      return Math.hypot(row.rho.re - rho.re, row.rho.im - rho.im);
    },
  };
}

/** There is no reference budget, so it need only be a power that is the sum of its parts. */
function hemisphereCheck(file, { grid, heights, scatter: cases }) {
  const spacing = grid.dx === null ? ' --spacing 1' : '';
  const wave = cases?.[0].args ?? `--wavelength ${4 * (heights.rms || grid.dx)}`;
  const args = `${wave}${spacing} --hemisphere`;
  return {
    name: `scatter ${file} ${args}`,
    limit: 1e-6,
    error: () => {
      const { coherent, incoherent, total } = scatter(file, args).budget;
      return total > 0 ? Math.abs((coherent + incoherent) / total - 1) : NaN;
    },
  };
}

export const checks = Object.entries(reference('files')).flatMap(([file, expected]) => [
  ...(expected.scatter ?? []).map((one) => rhoCheck(file, one)),
  hemisphereCheck(file, expected),
]);
