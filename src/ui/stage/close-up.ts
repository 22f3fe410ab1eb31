// Over a scene that is zoomed or panned: how many facets are in view, and the way back.
import type { Grid } from '../../physics/math/grid.ts';
import type { CameraRig } from '../../render/camera-rig.ts';
import { facetWidth } from '../../render/scene-scale.ts';
import { button, html, setText } from '../widgets/dom.ts';

/** From further off than this, the whole patch is in view. */
const WHOLE_DISTANCE = 3;

export class CloseUp {
  private readonly count = html('span');
  readonly element = html('div', { class: 'close-up strip', hidden: true }, this.count);

  constructor(
    private readonly rig: CameraRig,
    showWhole: () => void,
  ) {
    this.element.append(button('Whole patch', showWhole));
    // The camera would capture the pointer, and the click with it.
    this.element.addEventListener('pointerdown', (event) => event.stopPropagation());
  }

  show(grid: Grid): void {
    const { distance, target, unitShare } = this.rig;
    this.element.hidden = distance > WHOLE_DISTANCE && target.length() < 0.01;
    const [across, side] = [Math.round(1 / (unitShare * facetWidth(grid))), Math.max(grid.nx, grid.ny)];
    setText(this.count, across < side ? `${across} of ${side} facets across` : '');
  }
}
