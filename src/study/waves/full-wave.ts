// The exact wave, from the boundary integral equation. A back end does the all-pairs sums, and GMRES is in f64 here.
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import { givenPatch, type GivenPatch } from '../../backend/patches.ts';
import { LEAST_DISTANCE, WAVE_PARTS, type AirGrid, type PairRequest } from '../../backend/wave-sums.ts';
import {
  clamp,
  complexAt,
  plus,
  product,
  quotient,
  radians,
  real,
  squaredMagnitude,
  TAU,
  type Complex,
} from '../../base/numbers.ts';
import { memoized } from '../../base/objects.ts';
import type { Solved } from '../../physics/math/gmres.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { hankelEnvelope } from '../../physics/math/hankel.ts';
import { towardReceiver } from '../../physics/scattering/geometry.ts';
import { weightTotals } from '../../physics/scattering/illumination.ts';
import { beamOver, withCarrier, type Beam } from './beam.ts';
import { equationOf, type Equation } from './equations.ts';
import { facetsOf, joined, normalLength, partOf, type Facets } from './facets.ts';
import { farField, skyNodes } from './far-field.ts';
import { solveTogether, type Operator } from './operator.ts';
import { GMRES_TOLERANCE, type Solution, type Solver, type WaveProblem } from './solver.ts';

/** Slopes of 0.4 take about 30 steps. */
const STOPPING = { tolerance: GMRES_TOLERANCE, mostSteps: 150 };

/** Of each Hankel envelope, to hold it to about 10⁻⁴. A fine cell comes nearer to the singularity, and needs more. */
function envelopeTerms(cell: number): number {
  return cell > 1 / 7 ? 8 : cell > 1 / 20 ? 12 : 18;
}

const envelopesFor = memoized((cell: number) =>
  ([0, 1] as const).map((order) => hankelEnvelope(order, TAU * cell * LEAST_DISTANCE, envelopeTerms(cell))),
);

type PairSums = (
  request: Pick<PairRequest, 'kernel' | 'layers' | 'strengths' | 'air'>,
  onAdvance?: OnAdvance,
) => Promise<Float32Array | Float64Array>;

/** The back end keeps the facets from one request to the next. */
function pairSumsOver(backend: Backend, { nx, ny, dx }: Grid, patches: Facets[]): PairSums {
  const heights = joined(patches.map((facets) => facets.heights)).map((height) => height / dx);
  const inCells = givenPatch({ nx, ny, heights });
  const kept = {
    key: crypto.getRandomValues(new Uint32Array(4)).join(),
    cell: dx,
    slopes: joined(patches.map((facets) => facets.slopes)),
    envelopes: ny === 1 ? envelopesFor(dx) : undefined,
  };
  return (request, onAdvance) => backend.run('pairSums', inCells, { ...kept, ...request }, onAdvance);
}

function operatorOf(equation: Equation, patches: Facets[], pairSums: PairSums): Operator {
  const { kernel, strengths, leftSide } = equation;
  return {
    async apply(vectors, onAdvance) {
      const layers = vectors.map(({ patch }) => patch);
      const all = joined(vectors.map(({ patch, vector }) => strengths(patches[patch], vector)));
      const sums = await pairSums({ kernel, layers, strengths: all }, onAdvance);
      return vectors.map(({ patch, vector }, n) =>
        leftSide(patches[patch], vector, partOf(sums, n, layers.length)),
      );
    },
    dispose: async () => void (await pairSums({ kernel, layers: [], strengths: new Float64Array() })),
  };
}

class FullWave {
  private readonly patches: Facets[];
  private readonly equation: Equation;
  private readonly beam: Beam;
  private readonly all: GivenPatch;
  private readonly pairSums: PairSums;

  constructor(
    private readonly backend: Backend,
    private readonly problem: WaveProblem,
  ) {
    const { grid, heights, grazing, wall } = problem;
    this.patches = heights.map((own) => facetsOf(own, grid));
    this.equation = equationOf(wall, grid);
    this.beam = beamOver(grid, grazing, wall);
    this.all = givenPatch({ ...grid, heights: heights[0] });
    this.pairSums = pairSumsOver(backend, grid, this.patches);
  }

  async solve(onAdvance?: OnAdvance): Promise<Solution[]> {
    const { patches, equation, problem } = this;
    const beam = await this.beamAt(joined(patches.map(({ places }) => places)));
    const rightSides = patches.map((facets, n) =>
      equation.rightSide(facets, partOf(beam, n, patches.length)),
    );
    const operator = operatorOf(equation, patches, this.pairSums);
    const solved = problem.firstGuess
      ? rightSides.map((side) => this.firstGuess(side))
      : await solveTogether(operator, rightSides, STOPPING, onAdvance);
    const radiating = solved.map(({ solution }, n) => equation.radiating(patches[n], solution));
    const far = await this.farFields(radiating);
    const airs = problem.air && (await this.airFields(problem.air, radiating));
    // After a stop or a failure the device may be gone. The next operator then takes this one's place.
    await operator.dispose();
    return solved.map(({ solution, iterations, residual }, n) => ({
      rho: far[n].rhos.map(([rho]) => rho),
      ...(problem.wall.kind === 'conductor' && { crossRho: far[n].rhos.map(([, rho]) => rho) }),
      quality: {
        reflected: far[n].reflected,
        imbalance: Math.abs(1 - far[n].reflected - this.absorbed(patches[n], solution)),
        iterations,
        residual,
      },
      air: airs?.[n],
      current: this.currentOn(patches[n], radiating[n]),
    }));
  }

  private async beamAt(places: Float64Array): Promise<Float64Array> {
    const { directions: sources, strengths, carrier } = this.beam;
    const request = { layers: 1, sources, strengths, targets: places };
    return withCarrier(await this.backend.run('planeWaves', this.all, request), places, carrier);
  }

  /** u over the beam on a flat wall that is hard or lossy, 1 + Γ. For any other it is the unknown over its right side. */
  private get flatGain(): Complex {
    const { wall, grazing } = this.problem;
    const sine = Math.sin(radians(grazing));
    return wall.kind === 'lossy' ? quotient(real(2 * sine), plus(real(sine), wall.impedance)) : real(2);
  }

  private firstGuess(rightSide: Float64Array): Solved {
    const { flatGain } = this;
    const solution = rightSide.map(
      (_, at) => product(flatGain, complexAt(rightSide, at >> 1))[at % 2 ? 'im' : 're'],
    );
    return { solution, iterations: 0, residual: 0 };
  }

  private async farFields(radiating: Float64Array[]): Promise<{ rhos: Complex[][]; reflected: number }[]> {
    const { patches, beam } = this;
    const { grid, grazing, wall, receivers } = this.problem;
    const sky = skyNodes(grid);
    const targets = Float64Array.from(
      [...receivers, ...sky].map(towardReceiver).flatMap(({ x, y, z }) => [beam.carrier - x, -y, -z]),
    );
    const sources = joined(patches.map(({ places }) => places));
    const strengths = withCarrier(joined(radiating), sources, -beam.carrier);
    const request = { layers: patches.length, sources, strengths, targets };
    const all = await this.backend.run('planeWaves', this.all, request);

    const lit = weightTotals('gaussian', grid).sum;
    const toRho = { re: 0, im: 1 / (2 * TAU * Math.sin(radians(grazing)) * lit) };
    const toPower = (grid.ny === 1 ? grid.dx : grid.dx * grid.dy) ** 2 / (4 * TAU ** 2 * beam.power);
    return patches.map((_, layer) => {
      const sums = partOf(all, layer, patches.length);
      const powers = sky.flatMap((node, n) =>
        farField(wall, node, sums, receivers.length + n).map((part) => node.weight * squaredMagnitude(part)),
      );
      return {
        rhos: receivers.map((receiver, n) =>
          farField(wall, receiver, sums, n).map((part) => product(toRho, part)),
        ),
        reflected: toPower * powers.reduce((sum, power) => sum + power),
      };
    });
  }

  /** The share of the beam that enters a lossy wall, ∫ Re η·|u|² along its arc. */
  private absorbed(facets: Facets, field: Float64Array): number {
    const { wall, grid } = this.problem;
    if (wall.kind !== 'lossy') return 0;
    const sum = facets.heights.reduce(
      (total, _, n) => total + normalLength(facets, n) * squaredMagnitude(complexAt(field, n)),
      0,
    );
    return (wall.impedance.re * sum * grid.dx) / this.beam.power;
  }

  /** The beam, and ∫ (N′·∇′G)·u′ − G·U′. */
  private async airFields(air: AirGrid, radiating: Float64Array[]): Promise<Float32Array[]> {
    const { nx, dx } = this.problem.grid;
    const places = new Float64Array(3 * air.nx * air.nz);
    for (let n = 0; 3 * n < places.length; n++)
      places.set([air.x + (n % air.nx) * air.dx, 0, air.z + Math.floor(n / air.nx) * air.dz], 3 * n);
    const beam = await this.beamAt(places);
    const parts = joined(radiating);
    // u is the last part, since N has a z of 1, and U the first.
    const strengths = new Float64Array(parts.length / 2).map((_, at) => {
      const first = 2 * WAVE_PARTS * (at >> 2) + (at & 1);
      return at & 2 ? -dx * parts[first] : parts[first + 6];
    });
    const inCells = { ...air, x: air.x / dx + (nx - 1) / 2, z: air.z / dx, dx: air.dx / dx, dz: air.dz / dx };
    const layers = [...this.patches.keys()];
    const sums = await this.pairSums({ kernel: 'both-layers', layers, strengths, air: inCells });
    return this.patches.map(({ heights }, layer) =>
      Float32Array.from(partOf(sums, layer, this.patches.length), (scattered, at) => {
        const n = at >> 1;
        const ground = heights[clamp(Math.round(inCells.x + (n % air.nx) * inCells.dx), 0, nx - 1)];
        return places[3 * n + 2] > ground ? scattered + beam[2 * WAVE_PARTS * n + (at & 1)] : 0;
      }),
    );
  }

  private currentOn(facets: Facets, radiating: Float64Array): Float64Array {
    const { wall, grazing } = this.problem;
    const sine = Math.sin(radians(grazing));
    const rightSide =
      wall.kind === 'soft' ? TAU * sine : wall.kind === 'conductor' && wall.sent === 'h' ? sine : 1;
    const flat = rightSide * Math.sqrt(squaredMagnitude(this.flatGain));
    const [from, to] = wall.kind === 'soft' ? [0, 2] : [2, 2 * WAVE_PARTS];
    return facets.heights.map((_, n) => {
      let power = 0;
      for (let at = 2 * WAVE_PARTS * n + from; at < 2 * WAVE_PARTS * n + to; at++)
        power += radiating[at] ** 2;
      return Math.sqrt(power) / (flat * normalLength(facets, n));
    });
  }
}

export const solveFullWave: Solver = (backend, problem, onAdvance) =>
  new FullWave(backend, problem).solve(onAdvance);
