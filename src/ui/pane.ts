// One scene with its labels.
import type { Vector3 } from 'three/webgpu';
import { towardReceiver, towardSource } from '../physics/geometry.ts';
import { brief } from '../physics/numbers.ts';
import type { CameraRig } from '../render/camera-rig.ts';
import { GUIDE_LEVELS_DB, guideEnd } from '../render/lobe.ts';
import { rayEnd } from '../render/rays.ts';
import { SurfaceScene, type SceneContent } from '../render/surface-scene.ts';
import { cssValue, html, setText } from './dom.ts';
import type { Engine } from './engine.ts';
import type { Frame } from './frame.ts';
import { mirrorJob } from './jobs.ts';
import { formatDb } from './labels.ts';
import { lobeJob } from './lobe-job.ts';
import { PictureJobs } from './picture-job.ts';
import { geometryOf, isNearField } from './study-options.ts';

export class Pane {
  readonly canvas = html('canvas');
  private readonly source = html('div', { class: 'antenna' }, html('span'));
  private readonly receiver = html('div', { class: 'antenna' }, html('span'));
  private readonly guides = GUIDE_LEVELS_DB.map((db) => html('div', { class: 'guide' }, formatDb(db, 0)));
  readonly element = html('div', { class: 'pane' }, this.canvas, ...this.guides, this.source, this.receiver);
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
    const lobe =
      state.view === 'lobe' && !isNearField(state) ? lab.need(lobeJob(state)).value?.samples : undefined;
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
        backdrop: Number(cssValue('--backdrop')),
      },
    };
    const signature = JSON.stringify(look);
    if (signature === this.signature && picture === this.content?.picture && lobe === this.content.lobe)
      return false;
    this.signature = signature;
    this.content = { picture, lobe, ...look };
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

    const pin = (label: HTMLElement, point?: Vector3): void => {
      const place = point && rig.project(point);
      label.hidden = !place;
      if (place) Object.assign(label.style, { left: `${100 * place.x}%`, top: `${100 * place.y}%` });
    };
    GUIDE_LEVELS_DB.forEach((db, n) =>
      pin(this.guides[n], content.lobe && guideEnd(content.lobe.mirror, db)),
    );
    const { geometry } = content;
    for (const [marker, direction, text] of [
      [this.source, towardSource(geometry), `Source ${brief(geometry.grazing)}°`],
      [this.receiver, towardReceiver(geometry), `Receiver ${brief(geometry.receiverGrazing)}°`],
    ] as const) {
      pin(marker, rayEnd(direction));
      setText(marker.firstElementChild!, text);
    }
  }
}
