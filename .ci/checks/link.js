// The two-ray formulas, against reference/link.json.
import { reference, relativeError, roughcast } from '../support.js';

const RELATIVE = ['grazing', 'pathDifference', 'divergence', 'roughness', 'amplitude'];

function linkChecks({ args, rows }) {
  const worst = (errors) => {
    const actual = roughcast('link', '--method', 'two-ray', ...args.split(' ')).rows;
    const own = ({ model }) => actual.find((row) => row.model === model);
    return Math.max(...rows.flatMap((row) => errors(own(row), row)));
  };
  return [
    {
      name: `link ${args}: geometry and amplitudes`,
      limit: 1e-6,
      error: () =>
        worst((actual, expected) => [
          ...RELATIVE.map((key) => relativeError(actual[key], expected[key])),
          ...['re', 'im'].map((part) => relativeError(actual.fresnel[part], expected.fresnel[part])),
        ]),
    },
    {
      name: `link ${args}: factorDb`,
      limit: 0.05,
      error: () => worst((actual, expected) => Math.abs((actual.factorDb ?? NaN) - expected.factorDb)),
    },
  ];
}

export const checks = reference('link').flatMap(linkChecks);
