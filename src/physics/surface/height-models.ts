// The laws that have a name, and the plain data that stands for a law in a request or a report.
import { decibels, real } from '../../base/numbers.ts';
import { memoized } from '../../base/objects.ts';
import { scaledBesselI0 } from '../math/bessel.ts';
import type { Curve, HeightLaw } from './height-law.ts';
import { gammaLaw } from './laws/gamma.ts';

export const LAWS = {
  normal: gammaLaw(Infinity, 'Normal'),
  exponential: gammaLaw(1, 'Exponential'),
  'pseudo-exponential': gammaLaw(0.75, 'Pseudo-exponential'),
} satisfies Record<string, HeightLaw>;

/** A curve to compare with. It has no surface. */
const MILLER_BROWN: Curve = {
  label: 'Miller–Brown',
  logCharacteristic: (roughness) => real(Math.log(scaledBesselI0((roughness * roughness) / 2))),
};

export type HeightModel = keyof typeof LAWS;
export type CurveModel = HeightModel | 'miller-brown';
/** A model's name, or a shape ν. */
export type LawKey = HeightModel | number;

export const HEIGHT_MODELS = Object.keys(LAWS) as HeightModel[];
export const MODEL_NAMES = Object.fromEntries(
  HEIGHT_MODELS.map((model) => [model, LAWS[model].label]),
) as Record<HeightModel, string>;

/** What `theory` and a radio path compare where no model is named. Stored results rely on these. */
export const REPORT_MODELS = ['normal', 'exponential', 'pseudo-exponential'] as const;
export const PATH_MODELS = [...REPORT_MODELS, 'miller-brown'] as const;

const lawOfShape = memoized((shape: number) => gammaLaw(shape));

export function lawOf(key: LawKey): HeightLaw {
  return typeof key === 'number' ? lawOfShape(key) : LAWS[key];
}

export function curveOf(key: LawKey | CurveModel): Curve {
  return key === 'miller-brown' ? MILLER_BROWN : lawOf(key);
}

/** As a report's rows name it. */
export function rowName(key: string | number): string {
  return typeof key === 'number' ? `shape-${key}` : key;
}

/** |χ| at a √g. */
export function coherentAmplitude(key: LawKey | CurveModel, roughness: number): number {
  return Math.exp(curveOf(key).logCharacteristic(roughness).re);
}

/** |χ|² in dB. It stays finite where |χ|² itself underflows. */
export function coherentDb(key: LawKey | CurveModel, roughness: number): number {
  return 2 * decibels(Math.E) * curveOf(key).logCharacteristic(roughness).re + 0;
}
