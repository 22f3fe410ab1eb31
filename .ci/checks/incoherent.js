// χ₂ and the incoherent power, against reference/incoherent.json.
import { reference, relativeError, roughcast, source } from '../support.js';

const { twoPoint, simulate } = reference('incoherent');
const { lawOf } = await source('physics/surface/height-models.ts');
const { BasePairs } = await source('physics/surface/two-point.ts');
const PATCHES = { gpu: 4096, cpu: 256 };

const rowOf = (args, ...more) =>
  roughcast('simulate', '--method', 'kirchhoff', ...args.split(' '), ...more).rows[0];

function twoPointChecks({ shape, g, rhoA, rhoB, chi2 }) {
  const ways = {
    quadrature: () =>
      new BasePairs(lawOf(shape).quickMixture(), 1 - rhoB ** 2, g).characteristic(g, 1 - rhoA),
    interpolation: () => lawOf(shape).covariance(g)(g)(rhoA, rhoB) + (1 + g / (2 * shape)) ** (-2 * shape),
  };
  return Object.entries(ways).map(([way, value]) => ({
    name: `χ₂ by ${way} for shape ${shape}, g ${g}, ρA ${rhoA}, ρB ${rhoB}`,
    limit: 1e-4,
    error: () => relativeError(value(), chi2),
  }));
}

function powerChecks({ args, incoherent }) {
  return [
    {
      name: `theory.incoherent for ${args}`,
      limit: 1e-4,
      error: () => relativeError(rowOf(args, '--patches', 1).theory.incoherent, incoherent),
    },
    ...Object.entries(PATCHES).map(([backend, patches]) => ({
      name: `incoherent over ${patches} ${backend} patches for ${args}`,
      limit: 4 * Math.sqrt(2 / patches),
      error: () =>
        relativeError(rowOf(args, '--patches', patches, '--backend', backend).incoherent, incoherent),
    })),
  ];
}

export const checks = [...twoPoint.flatMap(twoPointChecks), ...simulate.flatMap(powerChecks)];
