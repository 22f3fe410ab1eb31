// The two controls of the first view: the roughness slider and the model.
import { formatLength } from '../../base/units.ts';
import { formatNumber } from '../../charts/labels.ts';
import { TABLE_ROUGHNESS_NAMES, TABLE_ROUGHNESSES } from '../../physics/scattering/measurements.ts';
import { MODEL_NAMES, type HeightModel } from '../../physics/surface/height-models.ts';
import { peakPeriodOf, shownSea } from '../state/sea.ts';
import type { State } from '../state/state.ts';
import { mirrorRoughness } from '../state/study-options.ts';
import { div, html, setText } from '../widgets/dom.ts';
import { Segmented } from '../widgets/segmented.ts';
import type { Frame, Part, Update } from './frame.ts';

const STEPS = 400;
/** The slider ends at this share of the correlation length, about where slopes grow too steep for the theory. */
const LARGEST_HEIGHT_SHARE = 1 / 7.5;

/** σ·κp at which a sea breaks. */
const STEEPEST_SEA = 0.12;

/** A fully developed sea is never too steep, since its waves lengthen as they grow. Its slider ends at √g = 4π. */
export function largestHeight(state: State): number {
  const sea = shownSea(state);
  if (!sea) return LARGEST_HEIGHT_SHARE * state.correlationLength;
  return peakPeriodOf(state)
    ? STEEPEST_SEA / sea.peak
    : (4 * Math.PI) / mirrorRoughness({ ...state, rmsHeight: 1 });
}

function roughnessWord(roughness: number): string {
  if (roughness < 1.57) return 'smooth';
  return roughness <= 6.29 ? 'moderately rough' : 'very rough';
}

export class Dials implements Part {
  private readonly slider = html('input', { type: 'range', id: 'roughness', min: 1, max: STEPS });
  private readonly figures = html('span');
  private readonly word = html('span', { class: 'word' });
  private readonly readout = html(
    'output',
    { for: 'roughness', 'aria-live': 'off' },
    this.figures,
    this.word,
  );
  private readonly ticks = TABLE_ROUGHNESS_NAMES.map((name) => html('span', {}, name));
  private readonly model: Segmented<HeightModel>;
  private metresPerStep = 0;

  constructor(root: HTMLElement, update: Update) {
    this.model = new Segmented<HeightModel>('Height model', MODEL_NAMES, (model) =>
      update({ model, shape: null }),
    );
    this.slider.addEventListener('input', () =>
      update({ rmsHeight: Number((this.slider.valueAsNumber * this.metresPerStep).toPrecision(4)) }),
    );
    root.append(
      div(
        'roughness',
        div('heading', html('label', { for: 'roughness' }, 'Roughness'), this.readout),
        this.slider,
        html('div', { class: 'ticks', 'aria-hidden': 'true' }, ...this.ticks),
      ),
      div('model', div('heading', html('b', {}, 'Heights')), this.model.element),
    );
  }

  render({ state }: Frame): void {
    const roughness = mirrorRoughness(state);
    this.metresPerStep = largestHeight(state) / STEPS;
    const step = state.rmsHeight / this.metresPerStep;
    const text = `σ = ${formatLength(state.rmsHeight)}, √g = ${formatNumber(roughness, 2)}`;
    this.slider.value = String(Math.round(step));
    this.slider.setAttribute('aria-valuetext', `${text}, ${roughnessWord(roughness)}`);
    setText(this.figures, text);
    setText(this.word, `, ${roughnessWord(roughness)}`);
    this.ticks.forEach((tick, n) => {
      const share = ((step * TABLE_ROUGHNESSES[n]) / roughness - 1) / (STEPS - 1);
      tick.hidden = share < 0.07 || share > 1;
      tick.style.left = `${100 * share}%`;
    });
    this.model.show(state.shape === null ? state.model : '');
  }
}
