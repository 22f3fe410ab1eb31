// Power against direction, drawn as distance from the patch's centre, in dB.
import { float, normalView } from 'three/tsl';
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Group,
  LatheGeometry,
  LineBasicNodeMaterial,
  LineSegments,
  Mesh,
  MeshBasicNodeMaterial,
  Vector2,
  Vector3,
} from 'three/webgpu';
import { decibels, linspace } from '../base/numbers.ts';
import type { GridSize } from '../physics/math/grid.ts';
import type { Vector } from '../physics/scattering/geometry.ts';
import { rayEnd, type SceneColours } from './rays.ts';

const FLOOR_DB = -60;
/** How far each guide runs to either side of the mirror direction, in radians. */
const GUIDE_SPAN = 0.5;
const ALONG = new Vector3(0, 1, 0);
export const GUIDE_LEVELS_DB: readonly number[] = [0, -20, -40];

/** A grid of directions, x fastest. */
export interface LobeSamples extends GridSize {
  /** Unit vectors, three numbers each. */
  directions: Float32Array;
  /** The incoherent |ρ|², or NaN beyond the horizon. */
  incoherent: Float32Array;
  mirror: Vector;
  /** The coherent power in the mirror direction, or null below the noise floor. */
  coherentDb: number | null;
}

function lobeRadius(db: number): number {
  return Math.max(0, 1 - db / FLOOR_DB);
}

/** The lobe's 0 dB falls just short of the receiver. */
function lobeScale(mirror: Vector): number {
  return 0.93 * rayEnd(mirror).length();
}

/** The upper end of a guide, where its label goes. */
export function guideEnd(mirror: Vector, db: number): Vector3 {
  return new Vector3()
    .copy(mirror)
    .applyAxisAngle(ALONG, -GUIDE_SPAN)
    .multiplyScalar(lobeScale(mirror) * lobeRadius(db));
}

function cloudGeometry({ nx, ny, directions, incoherent }: LobeSamples): BufferGeometry {
  const radius = (sample: number): number => lobeRadius(decibels(incoherent[sample])) || 0;
  const positions = directions.map((component, at) => (component || 0) * radius(Math.floor(at / 3)));
  const corners: number[] = [];
  for (let j = 0; j + 1 < ny; j++) {
    for (let a = j * nx; a + 1 < (j + 1) * nx; a++) {
      const [b, c, d] = [a + 1, a + nx, a + nx + 1];
      const cell = [a, b, c, d];
      if (cell.every((at) => !Number.isNaN(incoherent[at])) && cell.some(radius))
        corners.push(a, b, d, a, d, c);
    }
  }
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(corners);
  geometry.computeVertexNormals();
  return geometry;
}

/** Arcs in the plane of incidence, centred on +x. */
function guideGeometry(): BufferGeometry {
  const angles = linspace(-GUIDE_SPAN, GUIDE_SPAN, 25);
  const ends = angles.slice(1).flatMap((angle, n) => [angles[n], angle]);
  const points = GUIDE_LEVELS_DB.flatMap((db) =>
    ends.map((angle) => new Vector3(Math.cos(angle), 0, Math.sin(angle)).multiplyScalar(lobeRadius(db))),
  );
  return new BufferGeometry().setFromPoints(points);
}

/** The true spike is a fraction of a degree wide. This one is widened so that it can be seen. */
function spikeGeometry(): BufferGeometry {
  const outline = linspace(0, 1, 25).map((t) => new Vector2(0.05 * t * Math.sqrt(1 - t), t));
  return new LatheGeometry(outline, 16);
}

export class Lobe extends Group {
  private readonly cloud = new Mesh(
    new BufferGeometry(),
    new MeshBasicNodeMaterial({
      transparent: true,
      depthWrite: false,
      side: DoubleSide,
      forceSinglePass: true,
    }),
  );
  private readonly spike = new Mesh(spikeGeometry(), new MeshBasicNodeMaterial({ transparent: true }));
  private readonly guides = new LineSegments(
    guideGeometry(),
    new LineBasicNodeMaterial({ transparent: true, opacity: 0.55 }),
  );
  private samples: LobeSamples | undefined;

  constructor() {
    super();
    // Clear face-on and dense at the rim, as a cloud is, so that the spike shows through.
    this.cloud.material.opacityNode = float(0.8).sub(normalView.z.abs().mul(0.55));
    this.spike.renderOrder = 1;
    // The lobe is a diagram and not a thing in the scene, so no hill hides it.
    for (const { material } of [this.cloud, this.spike, this.guides]) material.depthTest = false;
    this.add(this.cloud, this.spike, this.guides);
  }

  show(samples: LobeSamples, colours: SceneColours): this {
    this.cloud.material.color.set(colours.incoherent);
    this.spike.material.color.set(colours.coherent);
    this.guides.material.color.set(colours.ink);
    if (samples === this.samples) return this;
    this.samples = samples;
    this.cloud.geometry.dispose();
    this.cloud.geometry = cloudGeometry(samples);
    this.cloud.visible = this.cloud.geometry.index!.count > 0;
    const length = lobeRadius(samples.coherentDb ?? FLOOR_DB);
    this.spike.visible = length > 0;
    this.spike.scale.set(1, length, 1);
    const { mirror } = samples;
    this.spike.quaternion.setFromUnitVectors(ALONG, new Vector3().copy(mirror));
    this.guides.rotation.y = -Math.atan2(mirror.z, mirror.x);
    this.scale.setScalar(lobeScale(mirror));
    return this;
  }
}
