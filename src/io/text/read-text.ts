import { InputError } from '../../physics/diagnostics.ts';
import type { Parameters } from '../../physics/parameters.ts';
import type { Raster } from '../raster.ts';
import { isAsc, readAsc } from './asc.ts';

export interface TextHints extends Parameters {
  /** The text of the .prj file beside an .asc. */
  projection?: string;
}

export function readText(bytes: Uint8Array, hints: TextHints): Raster {
  const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]] ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  if (isAsc(text)) return readAsc(text, hints.projection);
  throw new InputError(
    'it is not a format that Roughcast reads. Save it as delimited text, ESRI .asc, .npy, GeoTIFF, .hgt, X3P or PNG.',
  );
}
