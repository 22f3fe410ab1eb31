// Lifts a flat grid by the height texture, and lights and colours it from the full-resolution samples.
import {
  cameraPosition,
  float,
  ivec2,
  mix,
  positionGeometry,
  positionWorld,
  texture,
  uniform,
  varying,
  vec2,
  vec3,
  vec4,
} from 'three/tsl';
import {
  Color,
  DataTexture,
  DoubleSide,
  LinearFilter,
  MeshBasicNodeMaterial,
  SRGBColorSpace,
  Vector2,
  type Node,
  type Texture,
  type TextureNode,
} from 'three/webgpu';
import { colourAt, type ColourMap } from './colour-maps.ts';

const RAMP_WIDTH = 256;

export class SurfaceMaterial extends MeshBasicNodeMaterial {
  /** Half the patch's width and depth, and one unit of height, in the scene's units. */
  readonly halfExtent = uniform(new Vector2(1, 1));
  readonly heightScale = uniform(0);
  /** Level of detail: vertices crowd round `focus` (0 to 1 each way), at `density` times their even spacing. */
  readonly focus = uniform(new Vector2(0.5, 0.5));
  readonly density = uniform(1);

  /** At 1, the surface gives up half its contrast to the backdrop, so that a lobe stands out. */
  readonly fade = uniform(0);
  readonly backdrop = uniform(new Color());

  private readonly lastCell = uniform(new Vector2(1, 1));
  private readonly range = uniform(new Vector2(0, 1));
  private readonly cyclic = uniform(0);
  private readonly water = uniform(0);
  private readonly ramp = new DataTexture(new Uint8Array(4 * RAMP_WIDTH), RAMP_WIDTH, 1);
  private readonly heights: TextureNode;
  private readonly paint: TextureNode;

  constructor(heights: Texture, paint: Texture) {
    super({ side: DoubleSide });
    this.heights = texture(heights);
    this.paint = texture(paint);
    Object.assign(this.ramp, {
      colorSpace: SRGBColorSpace,
      magFilter: LinearFilter,
      minFilter: LinearFilter,
    });

    const place = this.crowd(positionGeometry.xy.add(0.5));
    const height = this.interpolate(this.heights, place.mul(this.lastCell), float(0));
    this.positionNode = vec3(place.mul(2).sub(1).mul(this.halfExtent), height.mul(this.heightScale));

    const cell = varying(place.mul(this.lastCell));
    const value = this.interpolate(this.paint, cell, this.cyclic);
    // A cell that touches a void has a value far beyond any height.
    this.maskNode = value.abs().lessThan(1e15);
    const share = value.sub(this.range.x).div(this.range.y.sub(this.range.x));
    const colour = texture(this.ramp, vec2(mix(share, share.fract(), this.cyclic), 0.5)).rgb;
    const normal = this.normalAt(cell);
    const lit = mix(this.light(colour, normal), this.lightWater(colour, normal), this.water);
    // Mixed as square roots, roughly as the eye sees, so that it looks alike on dark and light pages.
    this.colorNode = vec4(mix(lit.sqrt(), this.backdrop.rgb.sqrt(), this.fade.mul(0.55)).pow2(), 1);
  }

  setTextures(heights: Texture, paint: Texture, { stops, from, to, cyclic, water }: ColourMap): void {
    this.heights.value = heights;
    this.paint.value = paint;
    this.lastCell.value.set(heights.width - 1, heights.height - 1);
    this.range.value.set(from, to);
    this.cyclic.value = cyclic ? 1 : 0;
    this.water.value = water ? 1 : 0;
    for (let n = 0; n < RAMP_WIDTH; n++) {
      this.ramp.image.data!.set([...colourAt({ stops, from: 0, to: RAMP_WIDTH - 1 }, n), 255], 4 * n);
    }
    this.ramp.needsUpdate = true;
  }

  override dispose(): void {
    this.ramp.dispose();
    super.dispose();
  }

  private crowd(even: Node<'vec2'>): Node<'vec2'> {
    const offset = even.sub(this.focus);
    const reach = mix(this.focus, this.focus.oneMinus(), offset.sign().max(0)).max(1e-3);
    const outward = offset.div(reach);
    return this.focus.add(offset.mul(mix(outward.mul(outward), vec2(1), this.density.reciprocal())));
  }

  private sample(source: TextureNode, cell: Node<'vec2'>): Node<'float'> {
    return source.load(ivec2(cell.clamp(vec2(0), this.lastCell))).r;
  }

  /** Bilinear, by hand, since float textures need not be filterable. Cyclic values take the short way round. */
  private interpolate(source: TextureNode, cell: Node<'vec2'>, cyclic: Node<'float'>): Node<'float'> {
    const [corner, within] = [cell.floor(), cell.fract()];
    const first = this.sample(source, corner);
    const step = (x: number, y: number): Node<'float'> => {
      const difference = this.sample(source, corner.add(vec2(x, y))).sub(first);
      return difference.sub(difference.round().mul(cyclic));
    };
    return first.add(mix(step(1, 0).mul(within.x), mix(step(0, 1), step(1, 1), within.x), within.y));
  }

  /** From the slope of a quadratic B-spline through the nine nearest samples, which has no seams. */
  private normalAt(cell: Node<'vec2'>): Node<'vec3'> {
    const centre = cell.round();
    const t = cell.sub(centre);
    const [before, after] = [vec2(0.5).sub(t), t.add(0.5)];
    const weights = [before.mul(before).mul(0.5), vec2(0.75).sub(t.mul(t)), after.mul(after).mul(0.5)];
    const slopes = [before.negate(), t.mul(-2), after];
    let gradient: Node<'vec2'> = vec2(0);
    for (let j = 0; j < 3; j++) {
      for (let i = 0; i < 3; i++) {
        const height = this.sample(this.heights, centre.add(vec2(i - 1, j - 1)));
        gradient = gradient.add(
          vec2(slopes[i].x.mul(weights[j].y), weights[i].x.mul(slopes[j].y)).mul(height),
        );
      }
    }
    const slope = gradient.mul(this.heightScale).mul(this.lastCell).div(this.halfExtent.mul(2));
    return vec3(slope.negate(), 1).normalize();
  }

  /** A low lamp on the source's side, light from the sky, and a little gloss. Level ground keeps its colour. */
  private light(colour: Node<'vec3'>, normal: Node<'vec3'>): Node<'vec3'> {
    const lamp = vec3(-0.75, 0.3, 0.59);
    const diffuse = normal.dot(lamp).max(0).mul(1.15).add(normal.z.mul(0.28));
    const halfway = cameraPosition.sub(positionWorld).normalize().add(lamp).normalize();
    return colour.mul(diffuse).add(normal.dot(halfway).max(0).pow(60).mul(0.12));
  }

  /** Water mirrors more of the sky the lower it is seen, and glints under a sun that stays ahead of the camera. */
  private lightWater(colour: Node<'vec3'>, normal: Node<'vec3'>): Node<'vec3'> {
    const view = cameraPosition.sub(positionWorld).normalize();
    const sky = normal.dot(view).clamp().oneMinus().pow(4).mul(0.9);
    const sun = vec3(cameraPosition.xy.add(1e-4).normalize().mul(-0.55), 0.83);
    const glint = normal.dot(view.add(sun).normalize()).max(0).pow(900).mul(0.9);
    const body = colour.mul(normal.dot(view).mul(0.5).add(0.6));
    return mix(body, vec3(0.42, 0.6, 0.78), sky).add(vec3(1, 0.95, 0.8).mul(glint));
  }
}
