// Diffuse σ⁰, as the command and the page both chart it.
import type { Prediction } from '../study/measure/prediction.ts';
import { INCOHERENT } from './labels.ts';
import type { SweepLook, SweepSample, TheoryLevel } from './sweep-chart.ts';

export const DIFFUSE_LOOK: SweepLook = { quantity: 'Diffuse σ⁰', colours: [INCOHERENT, 'var(--normal)'] };

export function pointWithin(db: number | null, errorDb: number | null): SweepSample['point'] {
  return db === null ? undefined : { db, low: db - (errorDb ?? 0), high: db + (errorDb ?? 0) };
}

export function diffuseTheory({ diffuseSigma0Db, iemDb }: Prediction): TheoryLevel[] {
  const levels: TheoryLevel[] = [
    { name: 'Theory', db: diffuseSigma0Db },
    { name: 'IEM', db: iemDb },
  ];
  return levels.filter(({ db }) => db !== undefined);
}
