// The spectrum of a field's flicker.
import { minus, plus, rotated, scaled, squaredMagnitude, TAU, type Complex } from '../../base/numbers.ts';

export interface Doppler {
  /** The spectrum's mean frequency and its rms width, in hertz. Both are 0 for a steady field. */
  shift: number;
  spread: number;
  /** Power per hertz, relative to free space. It adds up to the power that flickers. */
  spectrum: { frequency: number; density: number }[];
}

/** A periodogram under Hann's window, of fields `step` seconds apart, less their mean. */
export function dopplerOf(fields: Complex[], step: number): Doppler {
  const { length } = fields;
  const window = fields.map((_, n) => Math.sin((Math.PI * (n + 0.5)) / length) ** 2);
  // From the first field, so that a steady one leaves exactly nothing.
  const changes = fields.map((field) => minus(field, fields[0]));
  const mean = scaled(changes.map((change, n) => scaled(change, window[n])).reduce(plus), 2 / length);
  const tapered = changes.map((change, n) => scaled(minus(change, mean), window[n]));
  const gain = window.reduce((sum, weight) => sum + weight ** 2, 0);
  const spectrum = fields.map((_, bin) => {
    const turns = (bin - (length >> 1)) / length;
    // Time goes as e^{−iωt}, so a wave of higher frequency turns backward.
    const sum = tapered.map((value, n) => rotated(value, TAU * turns * n)).reduce(plus);
    return { frequency: turns / step, density: (step * squaredMagnitude(sum)) / gain };
  });
  const total = spectrum.reduce((sum, { density }) => sum + density, 0) || 1;
  const meanOf = (of: (frequency: number) => number): number =>
    spectrum.reduce((sum, { frequency, density }) => sum + of(frequency) * density, 0) / total;
  const shift = meanOf((frequency) => frequency);
  return { shift, spread: Math.sqrt(meanOf((frequency) => (frequency - shift) ** 2)), spectrum };
}
