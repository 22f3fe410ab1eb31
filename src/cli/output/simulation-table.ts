import { decibelsOrNull } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import { coherentErrorDb } from '../../physics/scattering/ensemble.ts';
import type { SimulationReport, SimulationRow } from '../../study/simulation/report.ts';
import { backendLine, fixed, significant, tableOf } from './format.ts';
import { budgetText } from './hemisphere-output.ts';

function coherentCell(row: SimulationRow): string {
  if (row.noiseFloor === null) return 'needs 2 patches';
  if (row.coherentDb === null) return `below ${fixed(decibelsOrNull(row.noiseFloor), 1)}`;
  return `${fixed(row.coherentDb)} ± ${fixed(coherentErrorDb(row))}`;
}

export function simulationTable(report: SimulationReport): string {
  const { parameters, backend, heights, rows, sums, partial } = report;
  const offSpecular = rows.some((row) => row.receiverGrazing !== parameters.grazing || row.azimuth !== 0);
  const size = parameters.size.join(' × ');
  const model = parameters.model ?? `shape ${parameters.shape}`;
  const body = tableOf(rows, [
    ['√g', (row) => significant(row.roughness)],
    ['rms height', (row) => formatLength(row.rmsHeight)],
    offSpecular && ['receiver°', (row) => significant(row.receiverGrazing)],
    offSpecular && ['azimuth°', (row) => significant(row.azimuth)],
    ['coherent dB', coherentCell],
    ['theory', (row) => fixed(row.theory.coherentDb)],
    ['incoherent dB', (row) => fixed(decibelsOrNull(row.incoherent ?? 0))],
    ['theory', (row) => fixed(decibelsOrNull(row.theory.incoherent ?? 0))],
    ['floor dB', (row) => fixed(decibelsOrNull(row.noiseFloor ?? 0), 1)],
    offSpecular && ['σ⁰ dB', (row) => fixed(row.sigma0Db)],
    parameters.shadowing && ['lit', (row) => fixed(row.litFraction, 3)],
    parameters.shadowing && ['Smith', (row) => fixed(row.theory.litFraction, 3)],
    parameters.hemisphere && ['budget: coherent + incoherent', (row) => budgetText(row.budget!)],
  ]);
  return [
    `${partial ? 'Partial result: ' : ''}${sums.patches} ${sums.patches === 1 ? 'patch' : 'patches'} of ${size}, ${model} heights, wavelength ${formatLength(parameters.wavelength)}, grazing ${significant(parameters.grazing)}°`,
    '',
    body,
    '',
    `Heights in units of σ: mean ${fixed(heights.mean, 4)}, rms ${fixed(heights.rms, 4)}, skewness ${fixed(heights.skewness, 3)}, kurtosis ${fixed(heights.kurtosis, 3)}.`,
    `± is one standard error, and floor is the noise floor. ${backendLine(backend)}`,
  ].join('\n');
}
