// Kirchhoff's answer to a march's problem. Its field in the air is the beam, and the plane waves of the phase sum.
// Only rising waves are summed, so it is Kirchhoff's field exactly above the crests. Lengths are in wavelengths.
import type { Backend, OnAdvance } from '../../../backend/backend.ts';
import { givenPatch } from '../../../backend/patches.ts';
import type { AirGrid } from '../../../backend/wave-sums.ts';
import {
  complexAt,
  minus,
  nextPowerOfTwo,
  plus,
  product,
  quotient,
  radians,
  real,
  rotated,
  scaled,
  TAU,
  type Complex,
} from '../../../base/numbers.ts';
import { linesAlong } from '../../../physics/math/grid.ts';
import { weightTotals } from '../../../physics/scattering/illumination.ts';
import { transformLines } from '../../../reference/fft.ts';
import { atOnce } from '../../../reference/steps.ts';
import type { Solution, WaveProblem } from '../solver.ts';
import { beamColumn, footprintOf, steepestOf, type Beam } from './march-beam.ts';
import { scatteredAngle, slopesOf } from './march-grid.ts';
import { buried } from './march-path.ts';

const STEEPEST = 0.7;

/** ρ toward each of these angles, in radians. */
async function reflections(
  backend: Backend,
  { grid, grazing, wall }: WaveProblem,
  heights: Float64Array,
  angles: number[],
): Promise<Complex[]> {
  const sent = radians(grazing);
  const terms = angles.map((angle) => ({
    turnsX: (Math.cos(angle) - Math.cos(sent)) * grid.dx,
    turnsY: 0,
    turnsZ: Math.sin(angle) + Math.sin(sent),
  }));
  const patch = givenPatch({ ...grid, heights });
  const [{ phasors }] = await backend.run('sums', patch, { illumination: 'gaussian', terms });
  const { sum } = weightTotals('gaussian', grid);
  return angles.map((angle, n) => {
    const local = real(Math.sin((angle + sent) / 2));
    const flat =
      wall.kind === 'lossy'
        ? quotient(minus(local, wall.impedance), plus(local, wall.impedance))
        : real(wall.kind === 'hard' ? 1 : -1);
    const factor = (2 * local.re ** 2) / (Math.sin(sent) * terms[n].turnsZ * sum);
    return product(scaled(flat, factor), complexAt(phasors, n));
  });
}

function incidentField(beam: Beam, air: AirGrid): Float32Array {
  const field = new Float32Array(2 * air.nx * air.nz);
  const angle = radians(beam.grazing);
  for (let i = 0; i < air.nx; i++) {
    const x = air.x + i * air.dx;
    const turns = -x * (Math.cos(angle) + Math.sin(angle) ** 2 / 2);
    const column = beamColumn(beam, { x, z: air.z, dz: air.dz, slope: 0, turns }, air.nz);
    column.forEach((value, n) => (field[2 * ((n >> 1) * air.nx + i) + (n & 1)] = value));
  }
  return field;
}

/** Adds plane waves whose sines are (n + ½)/(size·air.dz). One transform gives each column. */
function addRising(
  field: Float32Array,
  air: AirGrid,
  size: number,
  waves: Complex[],
  angles: number[],
): void {
  const now = new Float64Array(2 * waves.length);
  const steps = new Float64Array(2 * waves.length);
  angles.forEach((angle, n) => {
    const first = rotated(waves[n], TAU * (air.x * Math.cos(angle) + air.z * Math.sin(angle)));
    const step = rotated(real(1), TAU * air.dx * Math.cos(angle));
    now.set([first.re, first.im], 2 * n);
    steps.set([step.re, step.im], 2 * n);
  });
  const columns = new Float64Array(2 * size * air.nx);
  for (let i = 0; i < air.nx; i++) {
    for (let n = 0; n < now.length; n += 2) {
      const [at, re, im] = [2 * size * i + (n % (2 * size)), now[n], now[n + 1]];
      columns[at] += re;
      columns[at + 1] += im;
      now[n] = re * steps[n] - im * steps[n + 1];
      now[n + 1] = re * steps[n + 1] + im * steps[n];
    }
  }
  atOnce(transformLines(columns, linesAlong('x', { nx: size, ny: air.nx })));
  for (let j = 0; j < air.nz; j++) {
    const half = rotated(real(1), (Math.PI * j) / size);
    for (let i = 0; i < air.nx; i++) {
      const { re, im } = product(half, complexAt(columns, size * i + j));
      field[2 * (j * air.nx + i)] += re;
      field[2 * (j * air.nx + i) + 1] += im;
    }
  }
}

async function fieldOver(
  backend: Backend,
  problem: WaveProblem,
  heights: Float64Array,
  air: AirGrid,
  incident: Float32Array,
): Promise<Float32Array> {
  const { grid, grazing } = problem;
  const beam = { grazing, length: grid.nx * grid.dx };
  const sine = Math.sin(radians(grazing));
  const ownWaves = 1.5 * steepestOf(beam);
  const scattered = 2 * scatteredAngle(slopesOf(heights, grid.dx), grid.dx);
  // Beyond the second, the samples alias the wave.
  const steepest = Math.min(ownWaves + scattered, Math.sqrt(sine * sine + 1 / grid.dx), STEEPEST);
  // What leaves by the top of the transform comes back from below, so it stands higher than any wave climbs.
  const size = nextPowerOfTwo(air.nz + (beam.length * Math.tan(Math.asin(steepest))) / air.dz);
  const gap = 1 / (size * air.dz);
  const angles = Array.from({ length: Math.ceil(steepest / gap) }, (_, n) => Math.asin((n + 0.5) * gap));
  const waves = (await reflections(backend, problem, heights, angles)).map((rho, n) =>
    scaled(rho, (gap * sine * footprintOf(beam)) / Math.cos(angles[n])),
  );
  const field = incident.slice();
  addRising(field, air, size, waves, angles);
  return buried(field, air, heights, grid.dx);
}

export async function firstGuesses(
  backend: Backend,
  problem: WaveProblem,
  onAdvance?: OnAdvance,
): Promise<Solution[]> {
  const { grid, grazing, receivers, air } = problem;
  const incident = air && incidentField({ grazing, length: grid.nx * grid.dx }, air);
  const angles = receivers.map(({ receiverGrazing }) => radians(receiverGrazing));
  const solutions: Solution[] = [];
  for (const heights of problem.heights) {
    const rho = await reflections(backend, problem, heights, angles);
    solutions.push({ rho, ...(air && { air: await fieldOver(backend, problem, heights, air, incident!) }) });
    onAdvance?.(solutions.length / problem.heights.length);
  }
  return solutions;
}
