import type { Texture } from 'three/webgpu';

import type { Paint } from '../physics/paint.ts';
import { COLOUR_MAPS } from '../render/colour-maps.ts';
import type { Painter } from '../render/painter.ts';
import type { SurfacePicture } from '../render/surface-mesh.ts';
import { termFor } from '../study/receivers.ts';
import { planSimulation } from '../study/simulate.ts';
import type { Job } from './lab.ts';
import type { State } from './state.ts';
import { geometryOf, mirrorOptions } from './study-options.ts';

/** Paints the ensemble's first patch into two textures, which it owns: its heights and its colouring. */
export class PictureJobs {
  private textures: Texture[] = [];
  private replaced: Texture[] = [];

  constructor(
    private readonly slot: string,
    private readonly painter: Painter,
  ) {}

  jobFor(state: State): Job<SurfacePicture> {
    const {
      view,
      surface: { grid, recipe },
    } = planSimulation(mirrorOptions(state));
    const patch = { recipe, first: 0, count: 1 };
    const { colour } = state;
    const paint: Paint =
      colour === 'phase'
        ? {
            kind: colour,
            term: termFor(view, grid, { geometry: geometryOf(state), heightUnit: state.rmsHeight }),
            illumination: view.illumination,
          }
        : { kind: colour };
    const repaint = async (index: number, what: Paint): Promise<Texture> => {
      const previous = this.textures[index];
      this.textures[index] = await this.painter.paint(patch, what, previous);
      if (previous && previous !== this.textures[index]) this.replaced.push(previous);
      return this.textures[index];
    };
    return {
      slot: this.slot,
      inputs: [grid, recipe, paint],
      async *run() {
        const [heights, painted] = await Promise.all([repaint(0, { kind: 'height' }), repaint(1, paint)]);
        yield { grid, heights, paint: painted, colours: COLOUR_MAPS[colour] };
      },
    };
  }

  /** Frees the textures of earlier sizes, once `shown` has taken their place in the scene. */
  releaseAllBut(shown: SurfacePicture): void {
    const inUse = (texture: Texture): boolean => texture === shown.heights || texture === shown.paint;
    for (const texture of this.replaced) if (!inUse(texture)) texture.dispose();
    this.replaced = this.replaced.filter(inUse);
  }
}
