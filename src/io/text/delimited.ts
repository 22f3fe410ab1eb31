// Delimited text: a matrix, x y z points or a profile, with the units that its header gives.
import { InputError, quote, type Warning } from '../../base/diagnostics.ts';
import { unitSize } from '../../base/units.ts';
import type { Parameters } from '../../parameters/schema.ts';
import { spacingFromDegrees } from '../degrees.ts';
import type { Raster, Spacing } from '../raster.ts';
import { findTable } from './find-table.ts';
import { samplesOf } from './layout.ts';
import type { Line } from './lines.ts';
import { readMetadata, type Metadata } from './metadata.ts';
import type { Samples } from './points.ts';
import { readTable, type FileTable } from './read-table.ts';

function spacingOf({ nx, ny, x, y }: Samples, metadata: Metadata): Spacing {
  if (!x && !y) {
    const { width, height } = metadata;
    const dx = metadata.dx ?? (width ? width / nx : null);
    const dy = metadata.dy ?? (height ? height / ny : null);
    return nx === 1 ? { dx: dy ?? dx, dy } : { dx, dy };
  }
  if (x?.column.inDegrees && y?.column.inDegrees) return spacingFromDegrees(x.step, y.step, y.centre);
  const unit = x?.column.unit ?? y?.column.unit ?? metadata.lateralUnit;
  const [dx, dy] = [x ?? y, y].map((along) => (along ? along.step * (along.column.unit ?? unit ?? 1) : null));
  if (unit) return { dx, dy };
  const message =
    'The file gives no unit of length for its coordinates, so they are taken as metres. To change that, give --spacing.';
  return { dx, dy, spacingWarning: { code: 'spacing-unit-assumed', message } };
}

function heightUnitOf({ z }: Samples, { valueUnit }: Metadata, hints: Parameters): number | null {
  const unit = z?.unit ?? unitSize('length', valueUnit ?? '');
  if (unit || !valueUnit || hints.heightUnit) return unit ?? null;
  throw new InputError(
    `its values are in ${quote(valueUnit)}, which is no length. If they are heights, give --height-unit.`,
  );
}

/** Spreadsheets save a blank row and a row of voids alike. It matters only where no coordinates place the rows. */
function emptyRowWarnings({ emptyLine }: FileTable, { x, y }: Samples): Warning[] {
  if (!emptyLine || x || y) return [];
  const message = `Line ${emptyLine} has no values, and such lines are skipped. If they are voids, give --empty-rows voids.`;
  return [{ code: 'empty-rows-skipped', message }];
}

/** pandas heads an unnamed column with 0, but a profile may as well start at 0. */
function firstLineWarnings([first, second]: Line[], { layout, skipLines }: Parameters): Warning[] {
  if (layout || skipLines || first.text !== '0' || !/[.,]/.test(second?.text ?? '')) return [];
  const message = `The 0 on line ${first.number} is taken as data. If it names the column, as in pandas, give --skip-lines ${first.number}.`;
  return [{ code: 'first-line-assumed', message }];
}

/** `sample` holds the first lines of `bytes`. */
export function readDelimited(bytes: Uint8Array, sample: Line[], hints: Parameters): Raster {
  const start = findTable(sample, hints);
  const metadata = readMetadata(start.preamble);
  const table = readTable(bytes, start, metadata, hints);
  const samples = samplesOf(table, hints.layout ?? (metadata.widthKey === undefined ? undefined : 'matrix'));
  // A single column is a profile, which runs along x.
  const [nx, ny] = samples.nx === 1 ? [samples.ny, 1] : [samples.nx, samples.ny];
  return {
    nx,
    ny,
    values: samples.values,
    heightUnit: heightUnitOf(samples, metadata, hints),
    nodata: metadata.nodata,
    warnings: [...firstLineWarnings(sample, hints), ...emptyRowWarnings(table, samples)],
    ...spacingOf(samples, metadata),
  };
}
