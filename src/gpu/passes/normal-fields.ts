// From noise to Bx + iBy or to a pair of A fields: whole, or with the transform along x still to do.
import type { Compute } from '../runtime/compute.ts';
import { foldConstants } from './butterfly.ts';
import { COLUMN_PADDING, COMPLEX_BYTES, fftScratch, inverseFft, transposingFft } from './fft.ts';
import { noise, storedBand, type NoiseLayers } from './noise.ts';

export function wholeFields(compute: Compute, layers: NoiseLayers, output: string): GPUBuffer {
  const fill = (input: GPUBuffer): void => noise(compute, layers, input);
  const size = layers.spectrum;
  return inverseFft(compute, { size, stored: storedBand(size), layers: layers.layers, fill, output });
}

/** How the rows of fields that share a kernel are stored: `width` values each, `stride` apart. */
export interface RowLayout {
  width: number;
  stride: number;
}

/** WebGPU's default limit on one binding. */
const LARGEST_BINDING = 2 ** 27;

export function rowLayout({ tuning }: Compute, fields: NoiseLayers[]): RowLayout {
  const width = Math.max(...fields.map(({ spectrum }) => storedBand(spectrum).nx));
  const folds = fields.every(
    ({ spectrum, layers }) =>
      foldConstants(tuning, spectrum.ny, storedBand(spectrum).ny) &&
      COMPLEX_BYTES * layers * spectrum.ny * (width + COLUMN_PADDING) <= LARGEST_BINDING,
  );
  return { width, stride: tuning.rows === 'folded' && folds ? width + COLUMN_PADDING : width };
}

export function transformedColumns(
  compute: Compute,
  fields: NoiseLayers,
  output: string,
  { width, stride }: RowLayout,
): GPUBuffer {
  const { spectrum, layers } = fields;
  const stored = { nx: width, ny: storedBand(spectrum).ny };
  if (stride === width) {
    const fill = (input: GPUBuffer): void => noise(compute, fields, input, stored);
    return inverseFft(compute, { size: spectrum, stored, layers, fill, output, columnsOnly: true });
  }
  const coefficients = fftScratch(compute, COMPLEX_BYTES * layers * width * stored.ny);
  const rows = compute.buffers.storage(output, COMPLEX_BYTES * layers * spectrum.ny * stride);
  noise(compute, fields, coefficients, stored, true);
  const layout = { rows: width, firstColumn: 0, columns: spectrum.ny, columnStride: stride };
  const folding = foldConstants(compute.tuning, spectrum.ny, stored.ny)!;
  transposingFft(compute, folding, layout, layers, [coefficients, rows]);
  return rows;
}
