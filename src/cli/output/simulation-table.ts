import { decibelsOrNull } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import { coherentErrorDb } from '../../physics/scattering/ensemble.ts';
import { isSeaName } from '../../physics/surface/seas.ts';
import type { SimulationReport, SimulationRow } from '../../study/simulation/report.ts';
import { isExact } from '../../study/waves/needs.ts';
import { backendLine, fixed, significant, tableOf, type Column } from './format.ts';
import { budgetText } from './hemisphere-output.ts';
import { isOffMirror, qualityColumns, sweepColumns, waveText } from './row-columns.ts';
import { lengthText, surfaceLine } from './surface-line.ts';

function coherentCell(row: SimulationRow): string {
  if (row.noiseFloor === null) return 'needs 2 patches';
  if (row.total === 0) return 'none';
  if (row.coherentDb === null) return `below ${fixed(decibelsOrNull(row.noiseFloor), 1)}`;
  return `${fixed(row.coherentDb)} ± ${fixed(coherentErrorDb(row))}`;
}

function diffuseCell(row: SimulationRow): string {
  if (row.diffuseSigma0Db === null) return row.incoherent === null ? 'needs 2 patches' : 'none';
  return `${fixed(row.diffuseSigma0Db)} ± ${fixed(row.diffuseSigma0ErrorDb)}`;
}

const POWER_COLUMNS: Column<SimulationRow>[] = [
  ['coherent dB', coherentCell],
  ['theory', (row) => fixed(row.theory.coherentDb)],
  ['incoherent dB', (row) => fixed(decibelsOrNull(row.incoherent ?? 0))],
  ['theory', (row) => fixed(decibelsOrNull(row.theory.incoherent ?? 0))],
  ['floor dB', (row) => fixed(decibelsOrNull(row.noiseFloor ?? 0), 1)],
];

const BACKSCATTER_COLUMNS: Column<SimulationRow>[] = [
  ['diffuse σ⁰ dB', diffuseCell],
  ['theory', (row) => fixed(row.theory.diffuseSigma0Db)],
];

export function simulationTable(report: SimulationReport): string {
  const { parameters, backend, heights, rows, sums, partial } = report;
  const offSpecular = isOffMirror(rows);
  const byDirection = offSpecular && !parameters.backscatter;
  const size = parameters.size.join(' × ');
  const model = parameters.model ?? `shape ${significant(parameters.shape)}`;
  const body = tableOf(rows, [
    ['√g', (row) => significant(row.roughness)],
    ['rms height', (row) => formatLength(row.rmsHeight)],
    rows[0].surface !== undefined && ['length', (row) => lengthText(row.surface!)],
    rows[0].surface !== undefined && ['slope', (row) => significant(row.surface!.slope)],
    ...sweepColumns(rows),
    byDirection && ['receiver°', (row) => significant(row.receiverGrazing)],
    byDirection && ['azimuth°', (row) => significant(row.azimuth)],
    ...(parameters.backscatter && parameters.size[1] > 1 && !sums.flat ? BACKSCATTER_COLUMNS : POWER_COLUMNS),
    rows.some((row) => row.theory.iemDb !== undefined) && ['IEM', (row) => fixed(row.theory.iemDb)],
    offSpecular && [parameters.backscatter ? 'total σ⁰ dB' : 'σ⁰ dB', (row) => fixed(row.sigma0Db)],
    ...qualityColumns(rows),
    parameters.shadowing && ['lit', (row) => fixed(row.litFraction, 3)],
    parameters.shadowing && ['Smith', (row) => fixed(row.theory.litFraction, 3)],
    parameters.hemisphere && ['budget: coherent + incoherent', (row) => budgetText(row.budget!)],
  ]);
  return [
    `${partial ? 'Partial result: ' : ''}${sums.patches} ${sums.patches === 1 ? 'patch' : 'patches'} of ${size}, ${model} heights${isSeaName(parameters.spectrum) ? `, ${parameters.spectrum} sea` : ''}${waveText(rows, parameters)}`,
    '',
    body,
    '',
    ...(rows[0].surface ? [] : [surfaceLine(report.surface)]),
    `Heights in units of σ: mean ${fixed(heights.mean, 4)}, rms ${fixed(heights.rms, 4)}, skewness ${fixed(heights.skewness, 3)}, kurtosis ${fixed(heights.kurtosis, 3)}.`,
    ...(rows.some(({ method }) => isExact(method))
      ? [
          `The spacing is ${significant(parameters.spacing[0] / [parameters.wavelength].flat()[0], 3)} wavelengths. Beside an exact method, the theory is Kirchhoff's.`,
        ]
      : []),
    `± is one standard error${body.includes('floor') ? ', and floor is the noise floor' : ''}. ${backendLine(backend)}`,
  ].join('\n');
}
