import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { PerspectiveCamera, Vector3 } from 'three/webgpu';
import { clamp, degrees, radians } from '../base/numbers.ts';
import type { Pose } from './pose.ts';

/** The tangents of half the view, across and up, that must stay in frame whatever the canvas's shape. */
const HALF_VIEW = { across: 0.36, up: 0.215 };

/** The change in bearing and elevation, and the factor on distance. */
const KEY_MOVES = new Map([
  ['Shift+ArrowLeft', [-8, 0, 1]],
  ['Shift+ArrowRight', [8, 0, 1]],
  ['Shift+ArrowUp', [0, 5, 1]],
  ['Shift+ArrowDown', [0, -5, 1]],
  ['+', [0, 0, 0.8]],
  ['=', [0, 0, 0.8]],
  ['-', [0, 0, 1.25]],
]);

/** An orbiting camera with z up. Side-by-side scenes share one, which is what links them. */
export class CameraRig {
  readonly camera = new PerspectiveCamera(30, 1, 0.005, 40);
  private readonly controls: OrbitControls;

  constructor(element: HTMLElement, onMove: () => void, onRest: (pose: Pose) => void) {
    this.camera.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.camera, element);
    Object.assign(this.controls, {
      minDistance: 0.05,
      maxDistance: 12,
      maxPolarAngle: radians(89),
      maxTargetRadius: 1.5,
    });
    this.controls.screenSpacePanning = false;
    this.controls.addEventListener('change', onMove);
    this.controls.addEventListener('end', () => onRest(this.pose));
    element.addEventListener('keydown', (event) => {
      const move = KEY_MOVES.get(
        `${event.shiftKey && event.key.startsWith('Arrow') ? 'Shift+' : ''}${event.key}`,
      );
      if (!move || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation();
      const [bearing, elevation, distance, x, y] = this.pose;
      this.pose = [bearing + move[0], clamp(elevation + move[1], 1, 89), distance * move[2], x, y];
      onRest(this.pose);
    });
  }

  get target(): Vector3 {
    return this.controls.target;
  }

  get pose(): Pose {
    const offset = this.camera.position.clone().sub(this.target);
    const [bearing, elevation] = [Math.atan2(offset.y, offset.x), Math.asin(offset.z / offset.length())].map(
      degrees,
    );
    const round = (value: number): number => Number(value.toFixed(3));
    return [
      round(bearing),
      round(elevation),
      round(offset.length()),
      round(this.target.x),
      round(this.target.y),
    ];
  }

  set pose([bearing, elevation, distance, x, y]: Pose) {
    const level = distance * Math.cos(radians(elevation));
    this.target.set(x, y, 0);
    this.camera.position.set(
      x + level * Math.cos(radians(bearing)),
      y + level * Math.sin(radians(bearing)),
      distance * Math.sin(radians(elevation)),
    );
    this.controls.update();
  }

  frame(aspect: number): void {
    this.camera.aspect = aspect;
    this.camera.fov = 2 * degrees(Math.atan(Math.max(HALF_VIEW.up, HALF_VIEW.across / aspect)));
    // The rays stand above the surface, so the picture's centre is a little above the target.
    this.camera.setViewOffset(aspect, 1, 0, -0.05, aspect, 1);
    this.camera.updateMatrixWorld();
  }

  /** Where a point falls, as shares of the canvas from its top left, or nothing if it is out of frame. */
  project(point: Vector3): { x: number; y: number } | undefined {
    const { x, y, z } = point.clone().project(this.camera);
    return Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= 1
      ? { x: (x + 1) / 2, y: (1 - y) / 2 }
      : undefined;
  }

  /** The share of the canvas's width that one unit covers at the target. */
  get unitShare(): number {
    const halfWidth = Math.tan(radians(this.camera.fov / 2)) * this.camera.aspect;
    return 1 / (2 * halfWidth * this.camera.position.distanceTo(this.target));
  }

  dispose(): void {
    this.controls.dispose();
  }
}
