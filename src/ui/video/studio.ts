// Draws a film's shots, each from finished results, on one device.
import { InputError, type Warning } from '../../base/diagnostics.ts';
import { promptly } from '../../gpu/runtime/promptly.ts';
import type { Frame } from '../shell/frame.ts';
import { sceneWarnings } from '../shell/warnings.ts';
import { snapshotEm } from '../stage/snapshot.ts';
import type { State } from '../state/state.ts';
import { sceneState, shownMap } from '../views/file/own-map.ts';
import { VIEWS } from '../views/index.ts';
import { fieldJob } from '../views/waves/jobs.ts';
import type { Theme } from '../views/waves/palette.ts';
import { prepareFrames } from '../views/waves/picture.ts';
import { waveOptions } from '../views/waves/runs.ts';
import { html } from '../widgets/dom.ts';
import type { Engine } from '../work/engine.ts';
import type { Film, Shot } from './films.ts';
import { drawReading, mirrorReading, roughnessReading, waveReading } from './reading.ts';
import { Results } from './results.ts';
import { SceneSet } from './scene-set.ts';
import { Slides } from './slide.ts';

function penOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  return canvas.getContext('2d', { willReadFrequently: true })!;
}

export class Studio {
  /** Which device it works on. */
  readonly generation: number;
  /** What the page would warn of, beside the picture last drawn. */
  warnings: Warning[] = [];
  private readonly device: GPUDevice | undefined;
  private readonly results: Results;
  private readonly scene: SceneSet;
  private readonly slides: Slides | undefined;
  /** The scene or the wave. In a tour it is a part of the frame. */
  private readonly picture = penOf(html('canvas'));
  private drawPhase: ((phase: number) => void) | undefined;
  private last: (Shot & { pixels: ImageData }) | undefined;
  private readonly pen: CanvasRenderingContext2D;

  constructor(engine: Engine, page: Frame, { steps }: Film, canvas: HTMLCanvasElement, signal: AbortSignal) {
    this.pen = penOf(canvas);
    this.generation = engine.generation;
    this.device = engine.graphics.device;
    this.results = new Results(page, signal);
    this.scene = new SceneSet(engine);
    this.slides = steps && new Slides(steps, canvas.width);
  }

  /** Gives the very same pixels while nothing changes. */
  async draw(shot: Shot): Promise<ImageData> {
    const isNew = shot.state !== this.last?.state;
    if (!isNew && shot.phase === this.last?.phase) return this.last.pixels;
    if (isNew) await this.setUp(shot);
    this.drawPhase?.(shot.phase);
    if (this.picture.canvas.width > 0) this.pen.drawImage(this.picture.canvas, 0, 0);
    const { width, height } = this.pen.canvas;
    this.last = { ...shot, pixels: this.pen.getImageData(0, 0, width, height) };
    return this.last.pixels;
  }

  /** Whether what was drawn may be blank. A lost device takes work without complaint, but maps no buffer. */
  async isLost(): Promise<boolean> {
    if (!this.device) return this.scene.isLost;
    const { queue } = this.device;
    const probe = this.device.createBuffer({ size: 4, usage: GPUBufferUsage.MAP_READ });
    try {
      await promptly(
        queue,
        queue.onSubmittedWorkDone().then(() => probe.mapAsync(GPUMapMode.READ)),
      );
      return false;
    } catch {
      return true;
    } finally {
      probe.destroy();
    }
  }

  async close(): Promise<void> {
    this.slides?.dispose();
    // A step under way may still be painting the scene's textures.
    await this.results.close();
    this.scene.dispose();
  }

  private async setUp({ state, step }: Shot): Promise<void> {
    const { view, wide = false } = VIEWS[state.view];
    let room: { width: number; height: number } = this.pen.canvas;
    if (this.slides) {
      const layout = wide ? 'wide' : shownMap(state) ? 'own-map' : '';
      const slide = await this.slides.draw(step!, await this.results.finished(state, view), layout);
      this.pen.drawImage(slide.image, 0, 0);
      room = slide.room;
    }
    Object.assign(this.picture.canvas, { width: room.width, height: room.height });
    this.drawPhase = undefined;
    this.warnings = [];
    if (state.view === 'waves') await this.setUpWave(state);
    else if (!wide) await this.drawScene(sceneState(state));
  }

  private async drawScene(state: State): Promise<void> {
    const { picture, scene } = this;
    await scene.prepare(state);
    const lines = await this.results.finished(state, (frame) => {
      scene.update(frame);
      this.warnings = sceneWarnings(frame);
      return shownMap(state) ? [] : [roughnessReading(state), ...mirrorReading(frame)];
    });
    scene.draw(picture.canvas, state);
    drawReading(picture, lines, snapshotEm(picture.canvas.width, picture.canvas.height));
  }

  private async setUpWave(state: State): Promise<void> {
    const { width, height } = this.picture.canvas;
    const [pen, em] = [this.picture, snapshotEm(width, height)];
    const job = fieldJob(waveOptions(state), state.waveMethod);
    const solved = await this.results.finished(state, ({ lab }) => lab.need(job).value!);
    if (solved instanceof InputError) throw solved;
    this.warnings = solved.warnings;
    const theme = document.documentElement.dataset.theme as Theme;
    const drawFrame = prepareFrames({ air: solved.air, show: state.waveShow, theme }, width, height, em);
    this.drawPhase = (phase) => {
      drawFrame(pen, phase);
      drawReading(pen, [roughnessReading(state), waveReading(state, solved.warnings)], em);
    };
  }
}
