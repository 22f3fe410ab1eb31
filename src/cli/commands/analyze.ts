import { counted, TAU } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import { LEVELLING_PARAMETERS, READ_PARAMETERS } from '../../parameters/schema.ts';
import { TABLE_ROUGHNESSES } from '../../physics/scattering/measurements.ts';
import { HEIGHT_MODELS } from '../../physics/surface/height-models.ts';
import { analyze, planAnalysis, type AnalysisReport, type AnalysisRow } from '../../study/map/analyze.ts';
import { verdictOn } from '../../study/map/describe-map.ts';
import { isSpeckle } from '../../study/map/map-curve.ts';
import type { SpectrumPoint } from '../../study/twin/radial-spectrum.ts';
import { BACKEND_FLAGS, pick, PLOT_FLAGS, type Command } from '../command.ts';
import { loadMap, MAP_COMMAND } from '../input/map-input.ts';
import {
  backendLine,
  bound,
  fixed,
  significant,
  speckleNote,
  table,
  tableOf,
  type Column,
} from '../output/format.ts';
import { cpuWorkOf, withBackend } from '../with-backend.ts';

const SPECTRUM_ROWS = 6;

function length(metres: number | null): string {
  return metres === null ? '-' : formatLength(metres, 4);
}

function spectrumTable(spectrum: SpectrumPoint[]): string {
  const stride = Math.ceil(spectrum.length / SPECTRUM_ROWS);
  const shown = spectrum.filter((_, n) => n % stride === 0);
  const rows = tableOf(shown, [
    ['wavelength', ({ wavenumber }) => formatLength(TAU / wavenumber)],
    ['κ (rad/m)', ({ wavenumber }) => significant(wavenumber, 3)],
    ['S (m³)', ({ density }) => density.toExponential(2)],
  ]);
  return `The spectrum of its heights${stride > 1 ? `, of whose ${spectrum.length} points --json has all` : ''}:\n${rows}`;
}

function analysisTable(report: AnalysisReport): string {
  const { grid, heights, correlationLength, slope, spectrum, fits, rows } = report;
  const byAxis = (x: number | null, y: number | null, show: typeof length = length): string =>
    grid.ny > 1 ? `${show(x)} along x, ${show(y)} along y` : show(x);
  // Metrologists name a profile's moments with R, and an area's with S.
  const symbol = grid.ny > 1 ? 'S' : 'R';
  const facts = [
    ['samples', `${grid.nx} × ${grid.ny}, ${counted(grid.voids, 'void')}`],
    ['spacing', byAxis(grid.dx, grid.dy)],
    [`rms height, ${symbol}q`, length(heights.rms)],
    [`skewness, ${symbol}sk`, significant(heights.skewness)],
    [`kurtosis, ${symbol}ku`, significant(heights.kurtosis)],
    ['lowest, highest', `${length(heights.min)}, ${length(heights.max)}`],
    ['shape ν', significant(report.shape, 3)],
    ['correlation length, to 1/e', byAxis(correlationLength.x, correlationLength.y)],
    ['rms slope', byAxis(slope.x, slope.y, (value) => significant(value, 3))],
    ...fits.map(({ model, distance }) => [`distance from ${model}`, fixed(distance, 4)]),
  ];
  const curve = tableOf(rows, [
    ['√g', (row) => fixed(row.roughness, 3)],
    ['this map', (row) => (isSpeckle(row) ? `(${fixed(row.powerDb)})` : fixed(row.powerDb))],
    ['noise floor', (row) => bound(row.noiseFloorDb)],
    ...HEIGHT_MODELS.map((model): Column<AnalysisRow> => [model, (row) => fixed(row.theory[model])]),
  ]);
  return [
    verdictOn(report),
    table(facts, 2),
    "That length is the heights' own. The generator's --correlation-length is that of A alone, or a power law's outer scale.",
    ...(spectrum?.length ? [spectrumTable(spectrum)] : []),
    `Power in the mirror direction, in dB:\n${curve}`,
    ...(rows.some(isSpeckle) ? [speckleNote('level', 'the')] : []),
    backendLine(report.backend),
  ].join('\n\n');
}

export const command: Command = {
  ...MAP_COMMAND,
  flags: [...LEVELLING_PARAMETERS, ...READ_PARAMETERS, ...PLOT_FLAGS, ...BACKEND_FLAGS],
  examples: [
    'analyze terrain.tif',
    'analyze scan.x3p --detrend quadratic --cutoff 250um',
    'analyze surface.npy --spacing 2mm --height-unit um',
  ],
  run: async (flags, [path]) => {
    const levelling = planAnalysis(pick(flags, LEVELLING_PARAMETERS));
    const { map, parameters } = await loadMap(path, flags);
    const work = cpuWorkOf(map.heights.length, TABLE_ROUGHNESSES.length);
    const { report } = await withBackend(flags, work, async (backend) => ({
      report: await analyze(backend, map, levelling),
    }));
    Object.assign(report.parameters, parameters);
    return { report, table: () => analysisTable(report), plot: (plots) => plots.analysisPlot(report, path) };
  },
};
