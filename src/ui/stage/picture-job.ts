import type { Texture } from 'three/webgpu';
import type { Backend } from '../../physics/backend.ts';
import { specularGeometry } from '../../physics/geometry.ts';
import type { Paint } from '../../physics/paint.ts';
import { COLOUR_MAPS, type Colouring } from '../../render/colour-maps.ts';
import type { Painter } from '../../render/painter.ts';
import type { SurfacePicture } from '../../render/surface-mesh.ts';
import { termFor } from '../../study/receivers.ts';
import { shadowRequest } from '../../study/shadows.ts';
import type { Job } from '../lab.ts';
import { shownPatch, type ShownPatch } from '../shown-patch.ts';
import type { State } from '../state.ts';

function paintFor(kind: Colouring, { view, surface, receiver }: ShownPatch): Paint {
  if (kind === 'shadow') return { kind, request: shadowRequest(surface.grid, receiver, NaN) };
  if (kind !== 'phase' && kind !== 'contribution') return { kind };
  const geometry = kind === 'phase' ? receiver.geometry : specularGeometry(receiver.geometry);
  return {
    kind,
    term: termFor(view, surface.grid, { ...receiver, geometry }),
    illumination: view.illumination,
  };
}

/** A shadow's search ends at the tallest height, which has to be measured first. */
async function withPeak(paint: Paint, backend: Backend, { patch }: ShownPatch): Promise<Paint> {
  if (paint.kind !== 'shadow') return paint;
  const [{ peak }] = await backend.sums(patch, { illumination: 'uniform', terms: [] });
  return { ...paint, request: { ...paint.request, peak } };
}

/** Paints the shown patch into two textures, which it owns: its heights and its colouring. */
export class PictureJobs {
  private readonly textures: Texture[] = [];
  private replaced: Texture[] = [];

  constructor(
    private readonly slot: string,
    private readonly painter: Painter,
  ) {}

  jobFor(state: State): Job<SurfacePicture> {
    const shown = shownPatch(state);
    const { grid } = shown.surface;
    const paint = paintFor(state.colour, shown);
    const repaint = async (index: number, what: Paint): Promise<Texture> => {
      const previous = this.textures[index];
      this.textures[index] = await this.painter.paint(shown.patch, what, previous);
      if (previous && previous !== this.textures[index]) this.replaced.push(previous);
      return this.textures[index];
    };
    return {
      slot: this.slot,
      inputs: [grid, shown.patch, paint],
      async *run(backend) {
        const colouring = await withPeak(paint, backend, shown);
        const [heights, painted] = await Promise.all([repaint(0, { kind: 'height' }), repaint(1, colouring)]);
        yield { grid, heights, paint: painted, colours: COLOUR_MAPS[state.colour] };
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
