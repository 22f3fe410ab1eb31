// Delimited text: a matrix, x y z points or a profile, with the units that its header gives.
import { InputError, quote, warning, type Warning } from '../../base/diagnostics.ts';
import type { Parameters } from '../../parameters/schema.ts';
import type { Hints, Raster } from '../raster.ts';
import { findTable } from './find-table.ts';
import { samplesOf } from './layout.ts';
import type { Line, Lines } from './lines.ts';
import { readMetadata, type Metadata } from './metadata.ts';
import type { Samples } from './points.ts';
import { readTable, type FileTable } from './read-table.ts';

function placeOf({ nx, ny, x, y }: Samples, metadata: Metadata): Partial<Raster> {
  if (!x && !y) {
    const { width, height } = metadata;
    const dx = metadata.dx ?? (width ? width / nx : null);
    const dy = metadata.dy ?? (height ? height / ny : null);
    return nx === 1 ? { dx: dy ?? dx, dy } : { dx, dy };
  }
  const [across, up = across] = [x ?? y!, y];
  const inDegrees = x?.column.inDegrees && y?.column.inDegrees;
  const [metres, ofY] = [across, up].map(
    ({ column }) => column.unit ?? x?.column.unit ?? y?.column.unit ?? metadata.lateralUnit,
  );
  // A profile has no latitude.
  const y0 = y ? y.centre - (ny * y.step) / 2 : NaN;
  const x0 = across.centre - (nx * across.step) / 2;
  const yj = up.step * (Number(ofY) / Number(metres) || 1);
  const transform = { x0, xi: across.step, xj: 0, y0, yi: 0, yj };
  if (inDegrees) return { transform, system: { degrees: 1 } };
  const unknown =
    [metres, ofY].find((unit) => typeof unit === 'string') ??
    (across.column.inDegrees ? 'degrees' : undefined);
  return { transform, system: { metres: unknown ?? metres, isAssumed: !(unknown ?? metres) } };
}

function droppedLineWarnings({ droppedLine }: FileTable): Warning[] {
  const message = `Line ${droppedLine} is left out as a title or a note, but it could be a damaged row. If it is, correct it.`;
  return droppedLine ? [warning('line-left-out', message, { values: { line: droppedLine } })] : [];
}

/** Spreadsheets save a blank row and a row of voids alike. It matters only where no coordinates place the rows. */
function emptyRowWarnings({ emptyLine }: FileTable, { x, y }: Samples): Warning[] {
  if (!emptyLine || x || y) return [];
  const message = `Line ${emptyLine} has no values, and such lines are skipped. They may be voids.`;
  const remedies = [{ emptyRows: 'voids' }, { emptyRows: 'skip' }];
  return [warning('empty-rows-skipped', message, { values: { line: emptyLine }, remedies })];
}

/** pandas heads an unnamed column with 0, but a profile may as well start at 0. */
function firstLineWarnings([first, second]: Line[], { layout, skipLines }: Parameters): Warning[] {
  if (layout || skipLines || first.text !== '0' || !/[.,]/.test(second?.text ?? '')) return [];
  const message = `The 0 on line ${first.number} is taken as data. It may name the column, as in pandas.`;
  const remedies = [{ skipLines: first.number }];
  return [warning('first-line-assumed', message, { values: { line: first.number }, remedies })];
}

/** `sample` holds the first of the `lines`. */
export function readDelimited(lines: Lines, sample: Line[], hints: Hints): Raster {
  const start = findTable(sample, hints);
  const metadata = readMetadata(start.preamble);
  const table = readTable(lines, start, metadata, hints);
  const samples = samplesOf(
    { ...table, hints: { ...hints, nodata: hints.nodata ?? metadata.nodata } },
    hints.layout ?? (metadata.widthKey === undefined ? undefined : 'matrix'),
  );
  const [stated, held] = [metadata.samples, `${samples.nx} x ${samples.ny}`];
  if (stated && stated !== held)
    throw new InputError(
      `it is cut short or cropped: it states ${quote(stated)} samples, and holds ${held}. Copy it again, or correct its header.`,
    );
  // A single column is a profile, which runs along x.
  const [nx, ny] = samples.nx === 1 ? [samples.ny, 1] : [samples.nx, samples.ny];
  const place = placeOf(samples, metadata);
  // Depths that are mostly negative have been turned over already.
  const isDepth =
    samples.z?.isDepth && samples.values.reduce((sum, value) => sum + (Math.sign(value) || 0), 0) > 0;
  return {
    nx,
    ny,
    values: samples.values,
    places: samples.places,
    heightUnit: samples.z?.unit ?? metadata.valueUnit,
    isElevation: samples.z?.isElevation,
    nodata: metadata.nodata,
    warnings: [
      ...firstLineWarnings(sample, hints),
      ...emptyRowWarnings(table, samples),
      ...droppedLineWarnings(table),
      ...(samples.warnings ?? []),
    ],
    ...place,
    isDepth,
  };
}
