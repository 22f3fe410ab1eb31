// `link --method parabolic`.
import { InputError } from '../../base/diagnostics.ts';
import { formatLength } from '../../base/units.ts';
import { LINK_PARAMETERS } from '../../parameters/studies.ts';
import { AXIS_NAMES } from '../../physics/radio/choices.ts';
import { AVAILABILITIES } from '../../physics/radio/rice.ts';
import { coverage, type CoverageReport, type CoverageRow } from '../../study/radio/coverage/coverage.ts';
import { MARCH_PARAMETERS } from '../../study/radio/coverage/options.ts';
import { planCoverage, type CoveragePlan } from '../../study/radio/coverage/plan.ts';
import { pick, type Flags, type Output } from '../command.ts';
import { loadMap } from '../input/map-input.ts';
import { longRun, stoppable } from '../long-run.ts';
import { backendLine, fixed, significant, tableOf, type Column } from '../output/format.ts';
import { prepareHemisphereOutput } from '../output/hemisphere-output.ts';
import { announceLongJob } from '../output/long-job.ts';
import { pathHeading } from '../output/path-heading.ts';
import { withBackend } from '../with-backend.ts';

function factorCell({ factorDb, standardErrorDb, noiseFloorDb, incoherentDb }: CoverageRow): string {
  if (factorDb === null) return noiseFloorDb === null ? 'none' : `below ${fixed(noiseFloorDb, 1)}`;
  return incoherentDb === null ? fixed(factorDb) : `${fixed(factorDb)} ± ${fixed(standardErrorDb)}`;
}

function coverageTable(report: CoverageReport, { rays }: CoveragePlan): string {
  const { rows, axis, parameters, doppler, trace, note, backend } = report;
  const flickers = parameters.patches !== undefined;
  const levels = (trace ?? []).map(({ factorDb }) => factorDb ?? -Infinity);
  const columns: Column<CoverageRow>[] = [
    ['incoherent', (row) => fixed(row.incoherentDb, 1)],
    ['Rice K', (row) => fixed(row.riceKDb, 1)],
    ...AVAILABILITIES.map((share): Column<CoverageRow> => [
      `${share}%`,
      (row) => fixed(row.exceededDb[share], 1),
    ]),
    ['misfit', (row) => fixed(row.riceDistance)],
  ];
  return [
    pathHeading({ ...report, parameters: rays.parameters }, rows.length > 1),
    `Propagation factor in dB, one way${flickers ? `, over ${parameters.patches} seas with ${rows[0].model} heights` : ''}${parameters.duct ? `, in a duct of ${formatLength(parameters.duct)}` : ''}`,
    tableOf(rows, [
      [`${AXIS_NAMES[axis]} m`, (row) => significant(row[axis], 6)],
      ['coherent', factorCell],
      ['two rays', (row) => fixed(row.twoRayDb)],
      ...(flickers ? columns : []),
    ]),
    ...(doppler
      ? [
          `Over ${significant(trace!.at(-1)!.time)} s the level runs from ${fixed(Math.min(...levels), 1)} to ${fixed(Math.max(...levels), 1)} dB. The Doppler shift is ${significant(doppler.shift, 2)} Hz, and the spread ${significant(doppler.spread, 2)} Hz.`,
        ]
      : []),
    `${note}\n${backendLine(backend)}`,
  ].join('\n\n');
}

export async function marchedLink(flags: Flags): Promise<Output> {
  const terrain = flags.terrain === undefined ? undefined : (await loadMap(String(flags.terrain), {})).map;
  const plan = planCoverage(pick(flags, [...LINK_PARAMETERS, ...MARCH_PARAMETERS]), terrain);
  if (flags.plot && plan.points.length < 2)
    throw new InputError('--plot needs a length to draw along. Sweep one, as in --range 1km:10km:10.');
  if (flags.out && plan.rays.sweep.axis === 'txHeight')
    throw new InputError("--out maps one transmitter's coverage. Give --tx-height one value.");
  const save = await prepareHemisphereOutput(flags, true);
  const marches = plan.seas.count + plan.times.length;
  const { report, arrays } = await withBackend(flags, marches * plan.work, (backend) => {
    announceLongJob(marches * plan.work, backend, 'Ctrl-C gives the seas done so far.');
    return longRun((progress, signal) =>
      coverage(stoppable(backend, signal), plan, {
        signal,
        onAdvance: (share) =>
          progress.update(share, `${Math.floor(share * marches + 1e-6)} of ${marches} seas`),
      }),
    );
  });
  report.warnings.push(...(terrain?.warnings ?? []));
  if (terrain) Object.assign(report.parameters, { terrain: flags.terrain });
  await save?.(arrays, report);
  return {
    report,
    rows: report.rows,
    table: () => coverageTable(report, plan),
    plot: (plots) => plots.coveragePlot(report, plan.rays),
    status: report.partial ? 1 : 0,
  };
}
