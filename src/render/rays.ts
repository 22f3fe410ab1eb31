import { ConeGeometry, CylinderGeometry, Group, Mesh, MeshBasicNodeMaterial, Vector3 } from 'three/webgpu';
import {
  specularGeometry,
  towardReceiver,
  towardSource,
  type Geometry,
  type Vector,
} from '../physics/scattering/geometry.ts';

/** The source and the receiver are drawn on a dome of this width and height, which fits the frame. */
const DOME = { level: 1.3, up: 0.86 };
const FULL_WIDTH = 0.013;
const FULL_WIDTH_DISTANCE = 4;
const HAIR_WIDTH = 0.0016;
const UP = new Vector3(0, 1, 0);

export interface SceneColours {
  ink: string;
  coherent: string;
  incoherent: string;
  /** What the surface fades toward behind a lobe. */
  backdrop: string;
}

export function rayEnd(direction: Vector): Vector3 {
  const { x, y, z } = direction;
  return new Vector3(x, y, z).divideScalar(Math.hypot(Math.hypot(x, y) / DOME.level, z / DOME.up));
}

class Arrow extends Group {
  readonly material = new MeshBasicNodeMaterial();
  private readonly shaft = new Mesh(new CylinderGeometry(1, 1, 1, 16).translate(0, 0.5, 0), this.material);
  private readonly head = new Mesh(new ConeGeometry(1, 1, 24), this.material);

  constructor(withHead: boolean) {
    super();
    this.head.visible = withHead;
    this.add(this.shaft, this.head);
  }

  point(from: Vector3, to: Vector3, width: number): void {
    const span = to.clone().sub(from);
    this.position.copy(from);
    this.quaternion.setFromUnitVectors(UP, span.clone().normalize());
    this.shaft.scale.set(width, span.length(), width);
    this.head.scale.set(2.6 * width, 7 * width, 2.6 * width);
    this.head.position.y = 0.62 * span.length();
  }
}

/** The incident ray, the mirror ray as wide as its coherent amplitude, and the line of sight to the receiver. */
export class Rays extends Group {
  private readonly incident = new Arrow(true);
  private readonly mirror = new Arrow(true);
  private readonly sight = new Arrow(false);

  constructor() {
    super();
    this.add(this.incident, this.mirror, this.sight);
  }

  show(geometry: Geometry, amplitude: number, colours: SceneColours): void {
    const centre = new Vector3();
    this.incident.point(rayEnd(towardSource(geometry)), centre, FULL_WIDTH);
    this.mirror.point(centre, rayEnd(towardReceiver(specularGeometry(geometry))), FULL_WIDTH * amplitude);
    this.sight.point(centre, rayEnd(towardReceiver(geometry)), HAIR_WIDTH);
    this.incident.material.color.set(colours.ink);
    this.sight.material.color.set(colours.ink);
    this.mirror.material.color.set(colours.coherent);
  }

  /** Keeps the rays from filling the picture when the camera comes close. */
  thinFor(distance: number): void {
    const share = Math.min(1, distance / FULL_WIDTH_DISTANCE);
    for (const arrow of this.children) arrow.scale.set(share, 1, share);
  }
}
