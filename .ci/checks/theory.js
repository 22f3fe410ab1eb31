// The closed forms, against reference/theory.json.
import { reference, relativeError, roughcast, source } from '../support.js';

const { rows, shapes, densities } = reference('theory');
const { lawOf } = await source('physics/surface/height-models.ts');
const limit = 1e-9;

function theoryCheck(flag, { roughness, [flag]: choice, ...expected }) {
  return {
    name: `theory --${flag} ${choice} --roughness ${roughness}`,
    limit,
    error: () => {
      const [row] = roughcast('theory', `--${flag}`, choice, '--roughness', roughness).rows;
      return Math.max(...Object.entries(expected).map(([key, value]) => relativeError(row[key], value)));
    },
  };
}

export const checks = [
  ...rows.map((row) => theoryCheck('model', row)),
  ...shapes.map((row) => theoryCheck('shape', row)),
  ...densities.map(({ shape, height, density }) => ({
    name: `density of shape ${shape} at ${height}`,
    limit,
    error: () => relativeError(lawOf(shape).density(height), density),
  })),
];
