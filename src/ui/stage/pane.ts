// One scene with its labels and handles.
import type { Vector3 } from 'three/webgpu';
import { decibels } from '../../base/numbers.ts';
import type { CameraRig } from '../../render/camera-rig.ts';
import { GUIDE_LEVELS_DB, guideEnd } from '../../render/lobe.ts';
import { rayEnd } from '../../render/rays.ts';
import { SurfaceScene, type SceneContent } from '../../render/surface-scene.ts';
import type { Frame, Update } from '../shell/frame.ts';
import type { State } from '../state/state.ts';
import { geometryOf, modelOf, showsLobe } from '../state/study-options.ts';
import { shownMap } from '../views/file/own-map.ts';
import { cssValue, div, html, svg } from '../widgets/dom.ts';
import { formatDb, modelName } from '../widgets/labels.ts';
import type { Engine } from '../work/engine.ts';
import { mirrorJob, type Ensemble } from '../work/jobs.ts';
import { lobeJob } from '../work/lobe-job.ts';
import { Antenna, antennaText, directionOf, type AntennaKind } from './antenna.ts';
import { PictureJobs } from './picture-job.ts';

const ANTENNAS: AntennaKind[] = ['source', 'receiver'];

/** Text over the scene, at shares of its width and height. */
export interface Label {
  kind: AntennaKind | 'guide' | 'title';
  text: string;
  x: number;
  y: number;
}

function titleOf(state: State, split?: Ensemble['rows'][number]): string {
  const name = modelName(modelOf(state));
  if (typeof split?.noiseFloor !== 'number') return name;
  const mirror =
    split.coherentDb === null
      ? `below ${formatDb(decibels(split.noiseFloor), 0)}`
      : formatDb(split.coherentDb);
  return `${name}: mirror ${mirror}`;
}

export class Pane {
  readonly canvas = html('canvas');
  readonly element = div('pane', this.canvas);
  content: SceneContent | undefined;
  /** Whether the picture is still that of an earlier state. */
  stale = true;
  private readonly text = div('labels');
  private readonly antennas: Antenna[];
  private readonly pictures: PictureJobs;
  private scene!: SurfaceScene;
  private signature = '';
  private title = '';

  private constructor(
    private readonly name: string,
    engine: Engine,
    private readonly rig: CameraRig,
    update: Update,
  ) {
    this.pictures = new PictureJobs(`${name} picture`, engine.painter, engine.generation);
    this.antennas = ANTENNAS.map((kind) => new Antenna(kind, rig, update));
    const tracks = svg('svg', { viewBox: '0 0 1 1', preserveAspectRatio: 'none', 'aria-hidden': 'true' });
    tracks.append(...this.antennas.map(({ track }) => track));
    this.element.append(tracks, this.text, ...this.antennas.map(({ handle }) => handle));
  }

  static async create(name: string, engine: Engine, rig: CameraRig, update: Update): Promise<Pane> {
    const pane = new Pane(name, engine, rig, update);
    pane.scene = await SurfaceScene.create(pane.canvas, engine.graphics);
    return pane;
  }

  /** Takes in the latest results, and says whether the scene now looks different. */
  update({ state, lab }: Frame): boolean {
    const { value: picture, stale } = lab.need(this.pictures.jobFor(state));
    const split = lab.need(mirrorJob(state, this.name)).value?.rows[0];
    const lobe = showsLobe(state) ? lab.need(lobeJob(state, this.name)).value?.samples : undefined;
    this.stale = stale;
    this.title = state.compare ? titleOf(state, split) : '';
    const own = shownMap(state);
    // The last picture is on another scale altogether when a map has just come or gone.
    if (!picture || (stale && (own || !this.content?.geometry))) return false;
    const look = {
      heightUnit: own?.relief.heightUnit ?? state.rmsHeight * state.exaggeration,
      geometry: own ? undefined : geometryOf(state),
      // In steps too fine to see, so that a refining estimate does not redraw the scene each time.
      amplitude: typeof split?.coherentDb === 'number' ? Math.ceil(25 * Math.sqrt(split.coherent!)) / 25 : 0,
      colours: {
        ink: cssValue('--ink'),
        coherent: cssValue('--coherent'),
        incoherent: cssValue('--incoherent'),
        backdrop: cssValue('--sky'),
      },
    };
    const signature = JSON.stringify(look);
    if (signature === this.signature && picture === this.content?.picture && lobe === this.content.lobe)
      return false;
    this.signature = signature;
    this.content = { picture, lobe, ...look };
    return true;
  }

  dispose(): void {
    this.scene.dispose();
  }

  /** `width` and `height` are in device pixels. */
  draw(width: number, height: number): void {
    if (!this.content || width * height === 0) return;
    this.rig.frame(width / height);
    this.scene.show(this.content);
    this.scene.draw(this.rig.camera, this.rig.target, Math.round(width), Math.round(height));
    this.pictures.releaseAllBut(this.content.picture);
  }

  labels(): Label[] {
    if (!this.content?.geometry) return [];
    const { geometry, lobe } = this.content;
    const at = (kind: Label['kind'], text: string, point: Vector3): Label[] => {
      const place = this.rig.project(point);
      return place ? [{ kind, text, ...place }] : [];
    };
    return [
      ...(lobe
        ? GUIDE_LEVELS_DB.flatMap((db) => at('guide', formatDb(db, 0), guideEnd(lobe.mirror, db)))
        : []),
      ...ANTENNAS.flatMap((kind) =>
        at(kind, antennaText(kind, geometry), rayEnd(directionOf(kind, geometry))),
      ),
      ...(this.title ? [{ kind: 'title' as const, text: this.title, x: 0.5, y: 0.95 }] : []),
    ];
  }

  placeLabels(): void {
    const labels = this.labels();
    const styleOf = ({ x, y }: Label): string => `--x: ${100 * x}%; --y: ${100 * y}%`;
    const nodes = labels.map((label) =>
      html('span', { class: label.kind, style: styleOf(label) }, label.text),
    );
    const isSame =
      nodes.length === this.text.children.length &&
      nodes.every((node, n) => node.isEqualNode(this.text.children[n]));
    if (isSame) return;
    this.text.replaceChildren(...nodes);
    this.antennas.forEach((antenna, n) => {
      const label = labels.find(({ kind }) => kind === ANTENNAS[n]);
      antenna.handle.hidden = !label;
      if (label) antenna.handle.style.cssText = styleOf(label);
      if (label) antenna.show(this.content!.geometry!);
    });
  }
}
