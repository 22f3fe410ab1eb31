// Makes src/physics/radio/sea-table.ts: the mean reflection of a soft Pierson–Moskowitz sea, solved by the march.
// `node scripts/solve-sea.js [DEPTH...]` solves those rows again, or all of them in ten minutes of lavapipe's CPU time.
//
// A beam at a low angle needs a column hundreds of σ high. Instead the air is made to bend the wave back down, which
// traps it in an Airy mode some tens of σ high. In the length of one bounce all of the mode meets the sea once, so
// what is then left of it is the coherent amplitude. Lengths are in wavelengths.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { ROOT } from './setup/programs.js';

const vite = await createServer({
  configFile: false,
  root: ROOT,
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null },
});
const source = (path) => vite.ssrLoadModule(`/src/${path}.ts`);
const { BLOCK } = await source('backend/march');
const { givenPatch } = await source('backend/patches');
const { nextPowerOfTwo, plus, real, rotated, scaled, TAU } = await source('base/numbers');
const { allowWideVectors } = await source('cli/wide-vectors');
const { openGpu } = await source('node/open-backend');
const { airy } = await source('physics/math/airy');
const { oneRho, poolRhos, powerSplit } = await source('physics/scattering/ensemble');
const { specularGeometry } = await source('physics/scattering/geometry');
const { DEVELOPED_STEEPNESS } = await source('physics/surface/seas');
const { setUpSurfaces } = await source('study/setup/surface');
const { MOST_TURNS, slopesOf, spacingFor, stepsIn } = await source('study/waves/march/march-grid');
const { placesAfter } = await source('study/waves/march/march-path');
const { absorber, spreadOf, tapsFor } = await source('study/waves/march/march-step');

const { SEA_TABLE } = await source('physics/radio/sea-table');

/**
 * For each depth k·σ²·κp: its values of √g, and the steps of a height that each may take. A row ends where the sea is
 * all lit, or reflects almost nothing. The work for each wave of the sea grows as the depth's square.
 */
// oxfmt-ignore
const ROWS = [
  { depth: 1 / 16, budget: 2e8, roughnesses: [0.4, 0.8, 1.2] },
  { depth: 1 / 8, budget: 2e8, roughnesses: [0.4, 0.8, 1.2] },
  { depth: 1 / 4, budget: 3e8, roughnesses: [0.4, 0.8, 1.2, 1.7] },
  { depth: 1 / 2, budget: 4e8, roughnesses: [0.4, 0.8, 1.2, 1.7, 2.3, 3] },
  { depth: 1, budget: 5e8, roughnesses: [0.4, 0.8, 1.2, 1.7, 2.3, 3] },
  { depth: 2, budget: 8e8, roughnesses: [0.4, 0.8, 1.2, 1.7, 2.3, 3, 4] },
  { depth: 4, budget: 1.5e9, roughnesses: [0.8, 1.7, 2.3, 3, 4] },
  { depth: 8, budget: 2.5e9, roughnesses: [0.8, 1.7, 3, 4] },
];
/** Half as many lower the sea's mirror by about σ/30. */
const SAMPLES_IN_A_PEAK = 64;
/** The ends of a march bias it by about σ over the mode's height, and by a crest's length over the bounce's. */
const LEAST = { sigmas: { shallow: 24, deep: 8 }, peaks: 25, seas: 8 };
const MOST_SEAS = 100;

allowWideVectors();
const { backend, close } = await openGpu();

function ai(x) {
  const { value, slope, exponent } = airy(real(x));
  return { value: value.re * Math.exp(exponent), slope: slope.re * Math.exp(exponent) };
}

/** The lowest mode that meets a mirror at this angle and turns back above `height`. */
function modeFor(angle, height) {
  const order = Math.max(1, Math.ceil((4 * angle * height) / 3 + 0.25));
  let zero = (1.5 * Math.PI * (order - 0.25)) ** (2 / 3);
  for (let step = 0; step < 4; step++) zero += ai(-zero).value / ai(-zero).slope;
  const scale = Math.sqrt(zero) / (TAU * angle);
  const norm = Math.sqrt(scale) * ai(-zero).slope;
  return { top: zero * scale, scale, at: (z) => (z > 0 ? ai(z / scale - zero).value / norm : 0) };
}

/** Seas and their negatives, whose errors partly cancel. */
async function seaPair(sigma, dx, samples, patch) {
  const size = [Math.max(1024, nextPowerOfTwo(samples)), 1];
  const sea = {
    spectrum: 'pierson-moskowitz',
    model: ['normal'],
    rmsHeight: [sigma],
    size,
    spacing: [dx, dx],
  };
  const [{ recipe, levels }] = setUpSurfaces(sea, specularGeometry({ wavelength: 1, grazing: 0.001 }), []);
  const unit = await backend.run(
    'samples',
    { source: 'generated', recipe, first: patch, count: 1 },
    { field: 'height' },
  );
  return [1, -1].map((sign) =>
    Float64Array.from(unit.slice(0, samples), (height) => sign * height * levels[0].rmsHeight),
  );
}

/** What is left of the mode after each profile, over what a mirror at the height `base` would leave. */
async function bounce(profiles, { dx, angle, mode, sigma, base }) {
  const dz = Math.min(...profiles.map((profile) => spacingFor(slopesOf(profile, dx), { dx, angle })));
  const clear = mode.top + 2.5 * mode.scale + base + 3 * sigma;
  const grid = {
    dz,
    stepsPerPiece: stepsIn(dx, dz),
    heights: BLOCK * Math.ceil((1.2 * clear) / dz / BLOCK + 2),
  };
  const step = dx / grid.stepsPerPiece;
  const steps = (profiles[0].length - 1) * grid.stepsPerPiece;
  const gradient = angle ** 2 / (2 * mode.top);
  const sky = absorber(grid.heights - Math.ceil(clear / dz), (MOST_TURNS * step) / (dz * dz));
  const screen = new Float32Array(2 * grid.heights);
  for (let n = 0; n < grid.heights; n++) {
    const kept = real(sky[2 * (n - grid.heights) + sky.length] ?? 1);
    const { re, im } = rotated(kept, -TAU * step * gradient * ((n + 0.5) * dz - base - mode.top));
    screen.set([re, im], 2 * n);
  }
  const modeOn = ({ z, slope, turns }) =>
    Array.from({ length: grid.heights }, (_, n) =>
      rotated(real(mode.at(z + n * dz - base)), -TAU * (turns + slope * dz * n)),
    );
  const places = profiles.map((profile) => placesAfter([0, steps], profile, dx, grid));
  const heights = Float64Array.from(profiles.flatMap((profile) => [...profile]));
  const marched = await backend.run(
    'march',
    givenPatch({ nx: profiles[0].length, ny: profiles.length, heights }),
    {
      starts: places.map(([start]) => Float64Array.from(modeOn(start).flatMap(({ re, im }) => [re, im]))),
      shear: dz / dx,
      stepsPerPiece: grid.stepsPerPiece,
      taps: tapsFor(spreadOf(step, dz)),
      mirror: real(-1),
      screen,
      readings: [steps],
    },
  );
  const left = marched.map(([column], row) => {
    const overlap = modeOn(places[row][1])
      .map(({ re, im }, n) => ({
        re: re * column[2 * n] + im * column[2 * n + 1],
        im: re * column[2 * n + 1] - im * column[2 * n],
      }))
      .reduce(plus);
    // The screen rides on the surface, and the air does not.
    return rotated(
      scaled(overlap, dz),
      -TAU * gradient * dx * profiles[row].reduce((sum, height) => sum + height),
    );
  });
  return { left, cells: profiles.length * steps * grid.heights };
}

/** `guess` is about how far the sea's mirror is raised, in σ. */
async function solve(depth, roughness, budget, guess) {
  const sigma = depth / (TAU * DEVELOPED_STEEPNESS);
  const peak = (TAU * sigma) / DEVELOPED_STEEPNESS;
  const angle = roughness / (2 * TAU * sigma);
  const mode = modeFor(
    angle,
    Math.max(LEAST.sigmas[depth < 4 ? 'shallow' : 'deep'] * sigma, (LEAST.peaks * peak * angle) / 4),
  );
  const dx = peak / SAMPLES_IN_A_PEAK;
  const whole = (4 * mode.top) / angle / dx;
  // The lowest mode fades evenly, so a part of a long bounce will do.
  const pieces = Math.round(mode.top < 3 * mode.scale ? Math.min(whole, 100 * SAMPLES_IN_A_PEAK) : whole);
  const pairs = [];
  const firstPatch = Math.round(1e6 * depth + 1e3 * roughness);
  for (let cells = 0; 2 * pairs.length < LEAST.seas || (cells < budget && 2 * pairs.length < MOST_SEAS);) {
    const done = await bounce(await seaPair(sigma, dx, pieces + 1, firstPatch + pairs.length), {
      dx,
      angle,
      mode,
      sigma,
      base: guess * sigma,
    });
    pairs.push(scaled(done.left.reduce(plus), 0.5));
    cells += done.cells;
  }
  const { mean, standardError } = powerSplit(pairs.map(oneRho).reduce(poolRhos));
  const size = Math.hypot(mean.re, mean.im);
  const turn = (roughness * pieces) / whole;
  return [
    roughness,
    guess - Math.atan2(mean.im, mean.re) / turn,
    Math.log(size) / turn,
    standardError / size / turn,
  ];
}

const named = process.argv.slice(2).map(Number);
const rows = [];
for (const { depth, budget, roughnesses } of ROWS) {
  const kept = named.length > 0 && !named.includes(depth) && SEA_TABLE.find((row) => row.depth === depth);
  const nodes = kept ? kept.nodes : [];
  for (const roughness of kept ? [] : roughnesses) {
    const guess = nodes.at(-1)?.[1] ?? 0.2 + (rows.at(-1)?.nodes[0][1] ?? 0);
    nodes.push(await solve(depth, roughness, budget, guess));
    console.log(depth, ...nodes.at(-1), `${Math.round(process.cpuUsage().user / 1e6)} s`);
  }
  rows.push({ depth, nodes });
}

const nodeLine = ([roughness, ...parts]) =>
  `    [${roughness}, ${parts.map((part) => part.toFixed(3)).join(', ')}],\n`;
const lineOf = ({ depth, nodes }) => `  { depth: ${depth}, nodes: [\n${nodes.map(nodeLine).join('')}  ] },\n`;
writeFileSync(
  join(ROOT, 'src/physics/radio/sea-table.ts'),
  `// Made by scripts/solve-sea.js. A soft Pierson–Moskowitz sea of normal heights reflects, on average, as a mirror at
// the complex height σ·(re + i·im) does. That depends only on √g, and on its depth k·σ²·κp.

export type SeaNode = [roughness: number, re: number, im: number, standardError: number];

// oxfmt-ignore
export const SEA_TABLE: { depth: number; nodes: SeaNode[] }[] = [
${rows.map(lineOf).join('')}];
`,
);
close();
await vite.close();
