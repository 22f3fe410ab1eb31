// What a twin's A and B are made from.
import { InputError } from '../../base/diagnostics.ts';
import type { Parameters } from '../../parameters/schema.ts';
import type { LawKey } from '../../physics/surface/height-models.ts';
import type { SpectrumSettings } from '../../physics/surface/spectra.ts';

/** B's length over the heights'. A shorter B would alone put more into short waves than a smooth map has. */
const BASE_RATIO = 1.5;

export function defaultBaseRatio({ spectrum }: Parameters): number {
  return spectrum === 'twin' ? BASE_RATIO : 1;
}

/** A twin's table is the spectrum of the heights, so A's depends on B, which is Gaussian. Other spectra serve both. */
export function fieldSettings(
  settings: SpectrumSettings & Pick<Parameters, 'spectrumTable'>,
  law: LawKey,
  baseRatio: number,
): { a: SpectrumSettings; b: SpectrumSettings } {
  const { spectrum, spectrumTable: table, anisotropy, direction } = settings;
  if (spectrum !== 'twin') return { a: settings, b: settings };
  if (table === undefined)
    throw new InputError(
      (named) =>
        `A twin needs a map. ${named.lacks?.('like') ? 'Open one under “Your file”' : `Give one with ${named('like')}`}.`,
    );
  return {
    a: { spectrum, anisotropy, direction, mixing: { table, law, baseRatio } },
    b: { spectrum: 'gaussian', anisotropy, direction },
  };
}
