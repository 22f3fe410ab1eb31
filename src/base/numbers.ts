export interface Complex {
  re: number;
  im: number;
}

export const TAU: number = 2 * Math.PI;

export function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

export function degrees(angle: number): number {
  return (angle * 180) / Math.PI;
}

export function decibels(power: number): number {
  return 10 * Math.log10(power);
}

/** JSON has no −∞, so a power of zero has no dB value. */
export function decibelsOrNull(power: number): number | null {
  return power > 0 ? decibels(power) : null;
}

export function squaredMagnitude({ re, im }: Complex): number {
  return re * re + im * im;
}

export function magnitude({ re, im }: Complex): number {
  return Math.hypot(re, im);
}

export function scaled({ re, im }: Complex, factor: number): Complex {
  return { re: re * factor, im: im * factor };
}

export function product(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function real(re: number): Complex {
  return { re, im: 0 };
}

/** Of values that are real then imaginary. */
export function complexAt(values: ArrayLike<number>, n: number): Complex {
  return { re: values[2 * n], im: values[2 * n + 1] };
}

export function plus(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

export function minus(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

export function conjugate({ re, im }: Complex): Complex {
  return { re, im: -im };
}

export function quotient(a: Complex, b: Complex): Complex {
  return scaled(product(a, conjugate(b)), 1 / squaredMagnitude(b));
}

export function squareRoot({ re, im }: Complex): Complex {
  const [size, angle] = [Math.sqrt(Math.hypot(re, im)), Math.atan2(im, re) / 2];
  return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
}

/** Multiplies by e^{i·angle}. */
export function rotated(value: Complex, angle: number): Complex {
  return product(value, { re: Math.cos(angle), im: Math.sin(angle) });
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** `count` evenly spaced values, both ends included. */
export function linspace(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) =>
    i > 0 && i === count - 1 ? to : from + ((to - from) * i) / Math.max(1, count - 1),
  );
}

export function nextPowerOfTwo(value: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(1, value)));
}

/** The wavenumber index that position `index` of a `length`-point transform stands for. */
export function signedIndex(index: number, length: number): number {
  return 2 * index < length ? index : index - length;
}

/** A number to a few significant digits, without trailing zeros. */
export function brief(value: number, digits: number = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
}

/** "1 patch", "2 patches". */
export function counted(count: number | string, noun: string): string {
  return `${count} ${noun}${Number(count) === 1 ? '' : noun.endsWith('ch') ? 'es' : 's'}`;
}

/** A value that rounds to zero loses its sign. */
export function toDecimals(value: number, decimals: number): string {
  return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
}

type Precision = { decimals: number } | { digits: number };

/** The nearest value of this precision that is no less. Every bound is shown so, since "below −11" is false of −10.7. */
export function roundedUp(value: number, precision: Precision): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const exponent =
    'decimals' in precision
      ? -precision.decimals
      : Math.floor(Math.log10(Math.abs(value))) + 1 - precision.digits;
  // Through text, since a product with a power of ten is not exact.
  const inUnits = (units: number): number => Number(`${BigInt(units)}e${exponent}`);
  const nearest = Math.round(value / 10 ** exponent);
  return inUnits(inUnits(nearest) < value ? nearest + 1 : nearest);
}

export function roundedDown(value: number, precision: Precision): number {
  return -roundedUp(-value, precision);
}
