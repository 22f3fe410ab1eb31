// Times the explorer's own scene, and checks the last picture that was timed.
import { Vector3 } from 'three/webgpu';
import { linspace } from '../../../base/numbers.ts';
import { UNRATED, type BenchRow } from '../../../bench/results.ts';
import { measure, repeated, scoreOf } from '../../../bench/timer.ts';
import type { GpuBackend } from '../../../gpu/gpu-backend.ts';
import { CameraRig } from '../../../render/camera-rig.ts';
import { COLOUR_MAPS, colourAt } from '../../../render/colour-maps.ts';
import { GpuPainter } from '../../../render/painter.ts';
import { HOME_POSE } from '../../../render/pose.ts';
import { sceneUnit } from '../../../render/scene-scale.ts';
import { SurfaceScene } from '../../../render/surface-scene.ts';
import { planSimulation } from '../../../study/simulation/plan.ts';
import { html } from '../../widgets/dom.ts';

const [WIDTH, HEIGHT] = [1280, 720];
/** One rms height in the scene's units: so low that no hill hides a probe. */
const RELIEF = 0.005;
const PROBES = linspace(0.05, 0.95, 24);
/** Light and shade keep a right picture at about 0.01. A blank one, or one of another surface, gives about 1. */
const TOLERANCE = 0.1;
const UNUSED_COLOURS = { ink: '#fff', coherent: '#fff', incoherent: '#fff', backdrop: '#000' };

/** Each channel about its own mean, in one list. */
function centred(colours: number[][]): number[] {
  const means = [0, 1, 2].map((n) => colours.reduce((sum, colour) => sum + colour[n], 0) / colours.length);
  return colours.flatMap((colour) => means.map((mean, n) => colour[n] - mean));
}

/** One less the correlation between the colours drawn and those that the heights there call for. */
function pictureError(
  canvas: HTMLCanvasElement,
  rig: CameraRig,
  heights: ArrayLike<number>,
  size: number,
): number {
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d')!;
  context.drawImage(canvas, 0, 0);
  const { data } = context.getImageData(0, 0, WIDTH, HEIGHT);
  const [drawn, wanted]: number[][][] = [[], []];
  const samples = PROBES.map((share) => Math.round(share * (size - 1)));
  const inScene = (sample: number): number => (2 * sample) / (size - 1) - 1;
  for (const row of samples) {
    for (const column of samples) {
      const height = heights[row * size + column];
      const place = rig.project(new Vector3(inScene(column), inScene(row), RELIEF * height));
      if (!place) continue;
      const pixel = 4 * (Math.floor(place.y * HEIGHT) * WIDTH + Math.floor(place.x * WIDTH));
      drawn.push([...data.subarray(pixel, pixel + 3)]);
      wanted.push(colourAt(COLOUR_MAPS.height, height));
    }
  }
  const [a, b] = [drawn, wanted].map(centred);
  const product = a.reduce((sum, value, n) => sum + value * b[n], 0);
  return 1 - (product / (Math.hypot(...a) * Math.hypot(...b)) || 0);
}

/** The mesh stops growing with the grid, so the rate counts frames and not facets. */
export async function drawRow(gpu: GpuBackend, size: number, runs: number): Promise<BenchRow> {
  // Hills of one size on screen, whatever the grid.
  const hills = { wavelength: 1, size, spacing: 0.25, correlationLength: size / 64, patches: 1 };
  const { surface, patches } = planSimulation({ ...hills, method: 'kirchhoff' });
  const { grid } = surface;
  const texture = await new GpuPainter(gpu).paint(patches, { kind: 'height' });
  const canvas = html('canvas');
  const scene = await SurfaceScene.create(canvas, { device: gpu.device, software: gpu.info.software });
  const rig = new CameraRig(canvas);
  try {
    rig.pose = HOME_POSE;
    rig.frame(WIDTH / HEIGHT);
    scene.show({
      picture: { grid, heights: texture, paint: texture, colours: COLOUR_MAPS.height },
      heightUnit: RELIEF * sceneUnit(grid),
      amplitude: 0,
      colours: UNUSED_COLOURS,
    });
    const draw = repeated(() => scene.draw(rig.camera, rig.target, WIDTH, HEIGHT));
    const timing = await measure(gpu, draw, runs, false);
    const error = pictureError(canvas, rig, await gpu.run('samples', patches, { field: 'height' }), size);
    return {
      kernel: 'draw',
      variant: `${WIDTH} × ${HEIGHT}`,
      size,
      unit: 'frame/s',
      ...scoreOf(timing, 1, error <= TOLERANCE),
      ...UNRATED,
      error,
    };
  } finally {
    rig.dispose();
    void scene.dispose();
    texture.dispose();
  }
}
