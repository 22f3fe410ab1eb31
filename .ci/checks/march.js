// The march over seas at 1°, against the ensembles of reference/waves.json.
import { createServer } from 'vite';
import { ROOT } from '../../scripts/setup/programs.js';
import { reference, source } from '../support.js';

const { planSimulation } = await source('study/simulation/plan.ts');
const { refinedParabolic } = await source('study/waves/parabolic.ts');

const ALLOWED = 0.02;
/** Exponential heights have steep places, which need finer steps. */
const PATCHES = { normal: 16, exponential: 8 };

/** ρ in the mirror direction for each sea, under each refinement. */
async function marched({ model, roughness, grazing, size, spacing }, patches, refinements) {
  const sea = { spectrum: 'pierson-moskowitz', model, roughness, size: `${size}x1`, spacing };
  const plan = planSimulation({ method: 'kirchhoff', wavelength: 1, grazing, patches, ...sea });
  const [{ geometry, heightUnit }] = plan.rows;
  // Unlike `source`, a server stays open for the modules that load on demand.
  const server = await createServer({
    root: ROOT,
    configFile: false,
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
  const { openGpu } = await server.ssrLoadModule('/src/node/open-backend.ts');
  const { backend, close } = await openGpu(process.env.ROUGHCAST_TEST_ADAPTER || undefined);
  try {
    const samples = await backend.run('samples', plan.patches, { field: 'height' });
    const heights = Array.from({ length: patches }, (_, n) =>
      Float64Array.from(samples.subarray(n * size, (n + 1) * size), (height) => height * heightUnit),
    );
    const problem = {
      grid: plan.surface.grid,
      heights,
      grazing,
      wall: { kind: 'soft' },
      receivers: [geometry],
    };
    const runs = [];
    for (const refinement of refinements)
      runs.push((await refinedParabolic(refinement)(backend, problem)).map(({ rho }) => rho[0]));
    return runs;
  } finally {
    close();
    await server.close();
  }
}

const gap = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
const sum = (values) => values.reduce((total, value) => total + value);
const ensembles = reference('waves').ensembles;

export const checks = [
  ...ensembles.map((ensemble) => ({
    name: `the march over ${ensemble.model} seas of √g ${ensemble.roughness.toFixed(2)}, as a share of what is allowed`,
    limit: 1,
    error: async () => {
      const count = PATCHES[ensemble.model];
      const [rhos] = await marched(ensemble, count, [{}]);
      const mean = { re: sum(rhos.map(({ re }) => re)) / count, im: sum(rhos.map(({ im }) => im)) / count };
      const variance = sum(rhos.map((rho) => gap(rho, mean) ** 2)) / (count * (count - 1));
      return gap(mean, ensemble.mean) / (ALLOWED + 3 * Math.sqrt(variance + ensemble.standardError ** 2));
    },
  })),
  {
    name: 'halving each step of the march, or doubling its top, on the roughest normal sea',
    limit: ALLOWED / 4,
    error: async () => {
      const [own, ...finer] = await marched(ensembles[2], 2, [{}, { x: 2 }, { z: 2 }, { top: 2 }]);
      return Math.max(...finer.flatMap((rhos) => rhos.map((rho, n) => gap(rho, own[n]))));
    },
  },
];
