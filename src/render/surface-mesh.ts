import { Mesh, PlaneGeometry, Vector2, type Texture, type Vector3 } from 'three/webgpu';
import type { Grid } from '../physics/math/grid.ts';
import type { ColourMap } from './colour-maps.ts';
import { SurfaceMaterial } from './surface-material.ts';

export interface SurfacePicture {
  grid: Grid;
  heights: Texture;
  paint: Texture;
  colours: ColourMap;
}

/** Metres in one unit of the scene, in which the patch's longer side runs from −1 to 1. */
export function sceneUnit({ nx, ny, dx, dy }: Grid): number {
  return Math.max((nx - 1) * dx, (ny - 1) * dy) / 2;
}

/** The surface, on a mesh whose size does not grow with the grid's. */
export class SurfaceMesh extends Mesh<PlaneGeometry, SurfaceMaterial> {
  private grid: Grid;

  constructor(
    picture: SurfacePicture,
    private readonly mostSegments: number,
  ) {
    super(new PlaneGeometry(), new SurfaceMaterial(picture.heights, picture.paint));
    // The material moves the vertices, so the geometry's own bounds say nothing.
    this.frustumCulled = false;
    this.grid = picture.grid;
    this.show(picture);
  }

  show({ grid, heights, paint, colours }: SurfacePicture): void {
    this.grid = grid;
    const [across, deep] = [grid.nx, grid.ny].map((side) =>
      Math.max(1, Math.min(side - 1, this.mostSegments)),
    );
    const { widthSegments, heightSegments } = this.geometry.parameters;
    if (across !== widthSegments || deep !== heightSegments) {
      this.geometry.dispose();
      this.geometry = new PlaneGeometry(1, 1, across, deep).deleteAttribute('normal');
    }
    this.material.setTextures(heights, paint, colours);
    this.material.halfExtent.value
      .set((grid.nx - 1) * grid.dx, (grid.ny - 1) * grid.dy)
      .divideScalar(2 * sceneUnit(grid));
  }

  /** The metres, exaggeration included, that one unit of the height texture stands for. */
  setHeightUnit(metres: number): void {
    this.material.heightScale.value = metres / sceneUnit(this.grid);
  }

  /** Spends the vertices where the camera looks, up to one a sample. */
  refineAround(target: Vector3, distance: number): void {
    const { focus, density, halfExtent } = this.material;
    focus.value.copy(
      new Vector2(target.x, target.y).divide(halfExtent.value).multiplyScalar(0.5).addScalar(0.5),
    );
    focus.value.clampScalar(0, 1);
    const samplesPerSegment = Math.max(this.grid.nx, this.grid.ny) / (this.mostSegments + 1);
    density.value = Math.max(1, Math.min(samplesPerSegment, 2.5 / distance));
  }

  override dispose(): void {
    this.geometry.dispose();
    this.material.dispose();
  }
}
