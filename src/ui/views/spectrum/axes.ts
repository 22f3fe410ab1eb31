// The logarithmic axes of a spectrum.
import type { ChartOptions, ChartSize } from '../../../charts/chart.ts';
import type { SpectrumPoint } from '../../../study/twin/radial-spectrum.ts';

/** Further below the peak than this, a spectrum is too faint to matter. */
const DECADES = 9;
const MOST_TICKS = 6;

function powerOfTen(value: number): string {
  const digits = [...String(Math.round(Math.log10(value)))];
  return `10${digits.map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻').join('')}`;
}

function logAxis(label: string, from: number, to: number): NonNullable<ChartOptions['x']> {
  const [first, last] = [Math.ceil(Math.log10(from)), Math.floor(Math.log10(to))];
  const stride = Math.ceil((last - first + 1) / MOST_TICKS);
  const ticks = Array.from(
    { length: Math.floor((last - first) / stride) + 1 },
    (_, n) => 10 ** (last - n * stride),
  );
  return { type: 'log', label, domain: [from, to], ...(last > first && { ticks, tickFormat: powerOfTen }) };
}

export function spectrumAxes(points: SpectrumPoint[], { fontSize }: ChartSize): ChartOptions {
  const peak = Math.max(...points.map(({ density }) => density));
  const shown = points.filter(({ density }) => density > peak / 10 ** DECADES);
  const wavenumbers = shown.map(({ wavenumber }) => wavenumber);
  return {
    x: logAxis('Wavenumber κ (rad/m)', Math.min(...wavenumbers) / 1.2, Math.max(...wavenumbers) * 1.2),
    y: logAxis('S(κ) (m³)', Math.min(...shown.map(({ density }) => density)) / 3, 3 * peak),
    marginLeft: 5.2 * fontSize,
    clip: true,
  };
}
