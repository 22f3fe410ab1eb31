// The exact wave, from the boundary integral equation. A back end does the all-pairs sums, and GMRES is in f64 here.
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import { givenPatch, type GivenPatch } from '../../backend/patches.ts';
import { LEAST_DISTANCE, WAVE_PARTS, type AirGrid, type PairRequest } from '../../backend/wave-sums.ts';
import {
  clamp,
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
import { gmres, type Solved } from '../../physics/math/gmres.ts';
import { hankelEnvelope } from '../../physics/math/hankel.ts';
import { towardReceiver } from '../../physics/scattering/geometry.ts';
import { weightTotals } from '../../physics/scattering/illumination.ts';
import { beamOver, withCarrier, type Beam } from './beam.ts';
import { equationOf, valueAt, type Equation } from './equations.ts';
import { facetsOf, joined, normalLength, partOf, type Facets } from './facets.ts';
import { farField, skyNodes } from './far-field.ts';
import { GMRES_TOLERANCE, type Solution, type Solver, type WaveProblem } from './solver.ts';

/** Each step keeps a vector. Slopes of 0.4 take about 30. */
const MOST_STEPS = 150;

/** Of each Hankel envelope, to hold it to about 10⁻⁴. A fine cell comes nearer to the singularity, and needs more. */
function envelopeTerms(cell: number): number {
  return cell > 1 / 7 ? 8 : cell > 1 / 20 ? 12 : 18;
}

const envelopesFor = memoized((cell: number) =>
  ([0, 1] as const).map((order) => hankelEnvelope(order, TAU * cell * LEAST_DISTANCE, envelopeTerms(cell))),
);

/** A step of GMRES seldom does less than this share of what is left. */
const LEAST_GAIN = 0.05;

type Values = Float32Array | Float64Array;

class FullWave {
  private readonly patches: Facets[];
  private readonly equation: Equation;
  private readonly beam: Beam;
  private readonly all: GivenPatch;

  constructor(
    private readonly backend: Backend,
    private readonly problem: WaveProblem,
  ) {
    const { grid, heights, grazing, wall } = problem;
    this.patches = heights.map((own) => facetsOf(own, grid));
    this.equation = equationOf(wall, grid);
    this.beam = beamOver(grid, grazing, wall);
    this.all = givenPatch({ ...grid, heights: heights[0] });
  }

  async solve(onAdvance?: OnAdvance): Promise<Solution[]> {
    const { patches, equation, problem } = this;
    const beam = await this.beamAt(joined(patches.map(({ places }) => places)));
    const rightSides = patches.map((facets, n) =>
      equation.rightSide(facets, partOf(beam, n, patches.length)),
    );
    const solved = problem.firstGuess
      ? rightSides.map((side) => this.firstGuess(side))
      : await this.iterate(rightSides, onAdvance);
    const radiating = solved.map(({ solution }, n) => equation.radiating(patches[n], solution));
    const far = await this.farFields(radiating);
    const airs = problem.air && (await this.airFields(problem.air, radiating));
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

  private pairSums(
    patches: Facets[],
    request: Pick<PairRequest, 'kernel' | 'strengths' | 'air'>,
    onAdvance?: OnAdvance,
  ): Promise<Values> {
    const { nx, ny, dx } = this.problem.grid;
    const heights = joined(patches.map((facets) => facets.heights));
    for (let n = 0; n < heights.length; n++) heights[n] /= dx;
    const envelopes = ny === 1 ? envelopesFor(dx) : undefined;
    const slopes = joined(patches.map((facets) => facets.slopes));
    return this.backend.run(
      'pairSums',
      givenPatch({ nx, ny, heights }),
      { ...request, cell: dx, slopes, envelopes },
      onAdvance,
    );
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
      (_, at) => product(flatGain, valueAt(rightSide, at >> 1))[at % 2 ? 'im' : 're'],
    );
    return { solution, iterations: 0, residual: 0 };
  }

  /** The patches share each request, but each stops by itself, so that batching changes no solution. */
  private async iterate(rightSides: Float64Array[], onAdvance?: OnAdvance): Promise<Solved[]> {
    const { equation, patches } = this;
    const solves = rightSides.map((side) => gmres(side, GMRES_TOLERANCE, MOST_STEPS));
    const states = solves.map((solve) => solve.next());
    for (;;) {
      const open = states.flatMap((state, n) => (state.done ? [] : [{ n, ...state.value }]));
      if (open.length === 0) return states.map(({ value }) => value as Solved);
      const share = Math.log(Math.max(...open.map(({ residual }) => residual))) / Math.log(GMRES_TOLERANCE);
      const strengths = joined(open.map(({ n, vector }) => equation.strengths(patches[n], vector)));
      const sums = await this.pairSums(
        open.map(({ n }) => patches[n]),
        { kernel: equation.kernel, strengths },
        (part) => onAdvance?.(share + part * LEAST_GAIN * (1 - share)),
      );
      open.forEach(({ n, vector }, place) => {
        states[n] = solves[n].next(equation.leftSide(patches[n], vector, partOf(sums, place, open.length)));
      });
    }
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
    const all = await this.backend.run('planeWaves', this.all, {
      layers: patches.length,
      sources,
      strengths,
      targets,
    });

    const toRho = {
      re: 0,
      im: 1 / (2 * TAU * Math.sin(radians(grazing)) * weightTotals('gaussian', grid).sum),
    };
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
      (total, _, n) => total + normalLength(facets, n) * squaredMagnitude(valueAt(field, n)),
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
    const sums = await this.pairSums(this.patches, { kernel: 'both-layers', strengths, air: inCells });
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
