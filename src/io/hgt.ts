// SRTM tiles: one degree square, as bare big-endian 16-bit metres in rows from north to south.
import { warning } from '../base/diagnostics.ts';
import { viewOf } from './binary/bytes.ts';
import { damaged, type Raster } from './raster.ts';

const VOID = -32_768;
/** Columns and rows: 3 arc-seconds, 1, and the 2 by 1 that some tiles have beyond 50°. */
const TILE_SIZES = [
  [1201, 1201],
  [3601, 3601],
  [1801, 3601],
];

function tileSizeOf(bytes: Uint8Array): number[] | undefined {
  return TILE_SIZES.find(([nx, ny]) => bytes.length === 2 * nx * ny);
}

/** Read this way, the digits of a text file are all higher than Everest. */
function startsWithElevations(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  if (bytes.length < 2 || view.getUint16(0) === 0xfeff) return false;
  for (let at = 0; at + 1 < Math.min(bytes.length, 2 ** 14); at += 2) {
    const height = view.getInt16(at);
    if (height !== VOID && (height < -12_000 || height > 9000)) return false;
  }
  return true;
}

/** The format has no signature, so any two of size, content and name decide. */
export function isHgt(bytes: Uint8Array, name: string): boolean {
  return [tileSizeOf(bytes), startsWithElevations(bytes), /\.hgt$/i.test(name)].filter(Boolean).length >= 2;
}

function placeOf(nx: number, ny: number, name: string): Partial<Raster> {
  const corner = /([NS])(\d\d)_?[EW]\d{3}[^/\\]*$/i.exec(name);
  const latitude = corner ? Number(corner[2]) * (/s/i.test(corner[1]) ? -1 : 1) + 0.5 : NaN;
  const [xi, yj] = [1 / (nx - 1), -1 / (ny - 1)];
  const transform = { x0: 0, xi, xj: 0, y0: latitude - (yj * ny) / 2, yi: 0, yj };
  if (Math.abs(latitude) < 90) return { transform, system: { degrees: 1 } };
  const message =
    'An SRTM tile has its latitude only in its file name, such as N45E006.hgt, and the spacing depends on it. Restore the name, or give the spacing.';
  return { reversed: { x: false, y: true }, spacingWarning: warning('latitude-unknown', message) };
}

export function readHgt(bytes: Uint8Array, name: string): Raster {
  const size = tileSizeOf(bytes);
  if (!size) throw damaged(`an SRTM tile has 1201² or 3601² samples, and it has ${bytes.length >> 1}`);
  const [[nx, ny], view] = [size, viewOf(bytes)];
  const values = new Float64Array(nx * ny).map((_, n) =>
    view.getInt16(2 * n) === VOID ? NaN : view.getInt16(2 * n),
  );
  return { nx, ny, values, heightUnit: 1, ...placeOf(nx, ny, name) };
}
