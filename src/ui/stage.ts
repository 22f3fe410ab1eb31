// The 3-D scene, with its legend and scale.
import { brief } from '../physics/numbers.ts';
import { formatLength } from '../physics/units.ts';
import { CameraRig, type Pose } from '../render/camera-rig.ts';
import { COLOUR_MAPS, type Colouring } from '../render/colour-maps.ts';
import { html, setText } from './dom.ts';
import type { Engine } from './engine.ts';
import type { Frame, Part, Update } from './frame.ts';
import { COLOURING_NAMES, legendEnds } from './legend.ts';
import { Pane } from './pane.ts';

export class Stage implements Part {
  private readonly panes = html('div', { class: 'panes' });
  private readonly colour = html('select', { 'aria-label': 'Colour the surface by' });
  private readonly ramp = html('span', { class: 'ramp' });
  private readonly ends = [html('span'), html('span')];
  private readonly scale = html('div', { class: 'scale' });
  private readonly rig: CameraRig;
  private pose: Pose | undefined;
  private outdated = true;
  private drawing = false;

  private constructor(
    root: HTMLElement,
    private readonly engine: Engine,
    private readonly pane: Pane,
    update: Update,
  ) {
    const redraw = (): void => {
      this.outdated = true;
      requestAnimationFrame(() => this.draw());
    };
    this.colour.append(
      ...Object.entries(COLOURING_NAMES).map(([value, name]) => html('option', { value }, name)),
    );
    this.colour.addEventListener('change', () => update({ colour: this.colour.value as Colouring }));
    this.panes.append(pane.element);
    const legend = html('div', { class: 'legend' }, this.colour, this.ends[0], this.ramp, this.ends[1]);
    root.append(this.panes, html('div', { class: 'keys' }, legend, this.scale));
    this.rig = new CameraRig(this.panes, redraw, (camera) => update({ camera }));
    new ResizeObserver(redraw).observe(this.panes);
  }

  static async create(root: HTMLElement, engine: Engine, update: Update): Promise<Stage> {
    return new Stage(root, engine, await Pane.create('main', engine), update);
  }

  render(frame: Frame): void {
    const { state } = frame;
    if (state.camera !== this.pose) this.rig.pose = this.pose = state.camera;
    this.colour.value = state.colour;
    this.ramp.style.background = `linear-gradient(to right, ${COLOUR_MAPS[state.colour].stops.join()})`;
    legendEnds(state).forEach((text, n) => setText(this.ends[n], text));
    setText(
      this.scale,
      `${formatLength(state.size * state.spacing)} across, heights ×${brief(state.exaggeration)}`,
    );
    if (this.pane.update(frame)) this.outdated = true;
    this.draw();
  }

  /** One picture at a time: on a slow device, frames are skipped and never queued. */
  private draw(): void {
    if (!this.outdated || this.drawing) return;
    this.outdated = false;
    this.drawing = true;
    this.pane.draw(this.rig);
    void Promise.resolve(this.engine.graphics.device?.queue.onSubmittedWorkDone()).finally(() => {
      this.drawing = false;
      if (this.outdated) requestAnimationFrame(() => this.draw());
    });
  }
}
