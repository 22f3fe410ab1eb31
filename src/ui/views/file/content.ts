// The user's own height map: which model it follows, and how well it mirrors.
import { messageOf } from '../../../base/diagnostics.ts';
import { clamp } from '../../../base/numbers.ts';
import { formatFrequency, formatLength } from '../../../base/units.ts';
import { SPECTRUM } from '../../../parameters/groups/surface.ts';
import { NEAR_FIELD } from '../../../parameters/groups/wave.ts';
import { namesOf } from '../../../parameters/schema.ts';
import { verdictOn } from '../../../study/map/describe-map.ts';
import { likenessOf } from '../../../study/map/likeness.ts';
import type { Frame } from '../../shell/frame.ts';
import { initialValues } from '../../state/state.ts';
import { mirrorRoughness } from '../../state/study-options.ts';
import { button, div, filePicker, html, setText } from '../../widgets/dom.ts';
import { formatBrief } from '../../widgets/labels.ts';
import { showMessage } from '../../widgets/messages.ts';
import type { View } from '../view.ts';
import { curveFigure, histogramFigure } from './figures.ts';
import { fileJob } from './job.ts';
import { chooseFiles, ownMap, type LoadedMap } from './own-map.ts';

const INVITATION =
  'Drop a height map anywhere on this page: GeoTIFF, .asc, .hgt, X3P, PNG, .npy, or a text or CSV table. It is read in this browser, and is sent nowhere.';

const NARROW = matchMedia('(width < 900px)');

let frame: Frame;
const picker = filePicker({ multiple: true }, (files) => chooseFiles(files, frame.update, frame.refresh));
const flags = html('input', {
  type: 'text',
  'aria-label': 'Options for reading the file',
  placeholder: '--detrend quadratic --spacing 2mm',
  spellcheck: 'false',
});
const problem = html('p', { class: 'problem', role: 'alert' });
const form = div(
  'file-form',
  button('Choose a file…', () => picker.click()),
  picker,
  flags,
  problem,
);
let appliedFlags = '';

flags.addEventListener('change', () => {
  appliedFlags = flags.value;
  frame.refresh();
});

function makeOneLike({ description }: LoadedMap): void {
  try {
    const like = likenessOf(description);
    const longest = like.correlationLength * Math.max(1, like.anisotropy);
    const shortest = like.correlationLength * Math.min(1, like.anisotropy);
    const surface = {
      ...initialValues(namesOf(SPECTRUM)),
      ...like,
      ...(like.shape === null && { model: 'normal' as const }),
      spacing: Math.min(longest / 16, shortest / 4),
      exaggeration: clamp(Math.round(shortest / (8 * like.rmsHeight)), 1, 1000),
    };
    const roughness = mirrorRoughness({ ...frame.state, ...surface });
    // Hills kilometres or microns across show nothing under a wave of the wrong size.
    const retuned = roughness < 0.1 || roughness > 4 * Math.PI;
    const frequency = retuned
      ? Number(((frame.state.frequency * Math.PI) / 2 / roughness).toPrecision(3))
      : frame.state.frequency;
    const farField = initialValues(namesOf(NEAR_FIELD));
    if (!frame.update({ ...surface, ...farField, frequency, time: 0, view: 'reflection' })) return;
    showMessage(
      `The generator now has this map’s rms height, shape and lengths.${retuned ? ` The wave is set to ${formatFrequency(frequency)}, to suit it.` : ''}`,
    );
  } catch (error) {
    showMessage(messageOf(error), 'problem');
  }
}

export const view: View = (latest) => {
  frame = latest;
  const reading = ownMap.files.length > 0 ? frame.theory.need(fileJob(appliedFlags)) : undefined;
  setText(problem, (!reading?.stale && reading?.value?.problem) || '');
  const { loaded } = ownMap;
  if (!loaded)
    return {
      heading: reading?.stale ? 'Reading…' : 'Your own surface',
      notice: INVITATION,
      form,
      figures: [],
    };

  const { grid, heights, shape, correlationLength: lengths } = loaded.description;
  const figures = heights.rms > 0 ? [histogramFigure(frame, loaded), curveFigure(frame, loaded)] : [];
  const number = (value: number | null): string => (value === null ? '–' : formatBrief(value));
  const length = [lengths.x, lengths.y]
    .flatMap((metres) => (metres === null ? [] : formatLength(metres)))
    .join(' × ');
  return {
    heading: reading?.stale ? 'Reading…' : loaded.name,
    notice: `${grid.nx} × ${grid.ny} samples${grid.voids ? `, ${grid.voids} of them voids` : ''}. ${verdictOn(loaded.description)}`,
    form,
    actions: [{ label: 'Make one like this', run: () => makeOneLike(loaded) }],
    figures: NARROW.matches ? figures.map((figure) => [figure]) : [figures],
    table: [
      ['Rms, Sq', 'Ssk', 'Sku', 'Shape ν', 'Correlation length'],
      [
        formatLength(heights.rms),
        number(heights.skewness),
        number(heights.kurtosis),
        number(shape),
        length || '–',
      ],
    ],
  };
};
