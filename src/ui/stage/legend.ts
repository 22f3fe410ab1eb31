// The words of the scene's colour legend and scale bar.
import { brief } from '../../physics/numbers.ts';
import { formatLength } from '../../physics/units.ts';
import { COLOUR_MAPS, type Colouring } from '../../render/colour-maps.ts';
import { fieldScales } from '../../study/surface-setup.ts';
import { shownMap } from '../file/own-map.ts';
import { shownPatch } from '../shown-patch.ts';
import type { State } from '../state.ts';

export const COLOURING_NAMES: Record<Colouring, string> = {
  height: 'Height H',
  b: 'Base B',
  a: 'Slope A',
  phase: 'Phase term',
  contribution: 'Mirror field',
  shadow: 'Shadow',
};

/** The words at the two ends of the colour legend. */
export function legendEnds(state: State): string[] {
  const { colour } = state;
  if (colour === 'phase') return ['−180°', '180°'];
  if (colour === 'contribution') return ['cancels', 'adds'];
  if (colour === 'shadow') return ['unlit', 'lit and seen'];
  const { from, to } = COLOUR_MAPS[colour];
  const scale =
    shownMap(state)?.description.heights.rms ??
    fieldScales(shownPatch(state).surface, state.rmsHeight)[colour];
  return [from, to].map((end) =>
    (colour === 'a' ? brief(end * scale, 2) : formatLength(end * scale, 2)).replace('-', '−'),
  );
}

/** The longest round length that fits in `room` pixels, at the point the camera looks at. */
export function scaleBar(
  metresPerPixel: number,
  room: number,
  state: State,
): { pixels: number; text: string } {
  const decade = 10 ** Math.floor(Math.log10(room * metresPerPixel));
  const metres = decade * ([5, 2].find((step) => step * decade <= room * metresPerPixel) ?? 1);
  const own = shownMap(state);
  const exaggeration = own ? own.relief.exaggeration : state.exaggeration;
  const scale =
    exaggeration === null
      ? 'not to scale'
      : exaggeration === 1
        ? 'to scale'
        : `drawn ×${brief(exaggeration)}`;
  const length = own?.description.grid.dx === null ? `${brief(metres)} samples` : formatLength(metres);
  return { pixels: metres / metresPerPixel, text: `${length}, heights ${scale}` };
}
