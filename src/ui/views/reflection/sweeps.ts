// The simulated curves of the reflection view: the current surface's, the second model's and the kept ones.
import type { HeightModel } from '../../../physics/surface/height-models.ts';
import type { Frame } from '../../shell/frame.ts';
import type { State } from '../../state/state.ts';
import { modelOf, modelStates, surfaceOptions } from '../../state/study-options.ts';
import type { LegendEntry } from '../../widgets/chart.ts';
import { COHERENT, modelLine, modelName } from '../../widgets/labels.ts';
import { ensembleJob, type Ensemble } from '../../work/jobs.ts';

/** Sixteen, which the GPU sums in one pass. They hold Table 1's, and reach both ends of the axis for the floor. */
const ROUGHNESSES = [1 / 8, 1 / 2, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18].map(
  (n) => (n * Math.PI) / 8,
);
const KEPT_SYMBOLS = ['times', 'plus', 'asterisk'] as const;

export interface Sweep extends LegendEntry, Ensemble {
  symbol: 'dot' | 'diamond' | (typeof KEPT_SYMBOLS)[number];
  model: HeightModel | number;
}

/** The current surface's comes first. */
export function sweepsOf({ state, lab }: Frame): Sweep[] {
  const sweep = (symbol: Sweep['symbol'], word: string, own: State): Sweep => {
    const options = { ...surfaceOptions(own), patches: own.patches, roughness: ROUGHNESSES };
    const { patches = 0, rows = [] } = lab.need(ensembleJob(`sweep ${symbol}`, options)).value ?? {};
    const model = modelOf(own);
    const seed = own.seed === state.seed ? '' : `, seed ${own.seed}`;
    const label = `${word} ${modelName(model).toLowerCase()}${seed}`;
    return {
      symbol,
      label,
      stroke: symbol === 'dot' ? COHERENT : modelLine(model).stroke,
      model,
      patches,
      rows,
    };
  };
  return [
    ...modelStates(state).map((own, n) => sweep(n === 0 ? 'dot' : 'diamond', 'Simulated', own)),
    ...state.kept.map((curve, n) => sweep(KEPT_SYMBOLS[n], `Kept ${n + 1}:`, { ...state, ...curve })),
  ];
}
