// One scene with its labels.
import { towardReceiver, towardSource } from '../physics/geometry.ts';
import { brief } from '../physics/numbers.ts';
import type { CameraRig } from '../render/camera-rig.ts';
import { rayEnd } from '../render/rays.ts';
import { SurfaceScene, type SceneContent } from '../render/surface-scene.ts';
import { cssValue, html, setText } from './dom.ts';
import type { Engine } from './engine.ts';
import type { Frame } from './frame.ts';
import { mirrorJob } from './jobs.ts';
import { PictureJobs } from './picture-job.ts';
import { geometryOf } from './study-options.ts';

export class Pane {
  readonly canvas = html('canvas');
  private readonly source = html('div', { class: 'antenna' }, html('span'));
  private readonly receiver = html('div', { class: 'antenna' }, html('span'));
  readonly element = html('div', { class: 'pane' }, this.canvas, this.source, this.receiver);
  private readonly pictures: PictureJobs;
  private scene!: SurfaceScene;
  content: SceneContent | undefined;
  private signature = '';

  private constructor(name: string, engine: Engine) {
    this.pictures = new PictureJobs(`${name} picture`, engine.painter);
  }

  static async create(name: string, engine: Engine): Promise<Pane> {
    const pane = new Pane(name, engine);
    pane.scene = await SurfaceScene.create(pane.canvas, engine.graphics);
    return pane;
  }

  /** Takes in the latest results, and says whether the scene now looks different. */
  update({ state, lab }: Frame): boolean {
    const picture = lab.need(this.pictures.jobFor(state)).value;
    const split = lab.need(mirrorJob(state)).value?.rows[0];
    if (!picture) return false;
    const look = {
      heightUnit: state.rmsHeight * state.exaggeration,
      geometry: geometryOf(state),
      // In steps too fine to see, so that a refining estimate does not redraw the scene each time.
      amplitude: typeof split?.coherentDb === 'number' ? Math.ceil(25 * Math.sqrt(split.coherent!)) / 25 : 0,
      colours: {
        ink: cssValue('--ink'),
        coherent: cssValue('--coherent'),
        incoherent: cssValue('--incoherent'),
      },
    };
    const signature = JSON.stringify(look);
    if (signature === this.signature && picture === this.content?.picture) return false;
    this.signature = signature;
    this.content = { picture, ...look };
    return true;
  }

  draw(rig: CameraRig): void {
    const { content } = this;
    const { clientWidth, clientHeight } = this.element;
    if (!content || clientWidth * clientHeight === 0) return;
    const density = Math.min(2, devicePixelRatio);
    rig.frame(clientWidth / clientHeight);
    this.scene.show(content);
    this.scene.draw(
      rig.camera,
      rig.target,
      Math.round(clientWidth * density),
      Math.round(clientHeight * density),
    );
    this.pictures.releaseAllBut(content.picture);

    const { geometry } = content;
    for (const [marker, direction, text] of [
      [this.source, towardSource(geometry), `Source ${brief(geometry.grazing)}°`],
      [this.receiver, towardReceiver(geometry), `Receiver ${brief(geometry.receiverGrazing)}°`],
    ] as const) {
      const place = rig.project(rayEnd(direction));
      marker.hidden = !place;
      if (place) Object.assign(marker.style, { left: `${100 * place.x}%`, top: `${100 * place.y}%` });
      setText(marker.firstElementChild!, text);
    }
  }
}
