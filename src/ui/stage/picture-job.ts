import type { Texture } from 'three/webgpu';
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import type { Paint } from '../../backend/paint.ts';
import type { Patches } from '../../backend/patches.ts';
import { specularGeometry } from '../../physics/scattering/geometry.ts';
import { COLOUR_MAPS, type Colouring } from '../../render/colour-maps.ts';
import type { Painter } from '../../render/painter.ts';
import type { SurfacePicture } from '../../render/surface-mesh.ts';
import { termFor } from '../../study/methods/phase-sum.ts';
import { shadowRequest } from '../../study/methods/shadows.ts';
import type { State } from '../state/state.ts';
import { mirrorOptions } from '../state/study-options.ts';
import { shownMap } from '../views/file/own-map.ts';
import { until } from '../work/device-workshop.ts';
import type { Job } from '../work/lab.ts';
import type { Turn } from '../work/run.ts';
import { shownPatch, type ShownPatch } from '../work/shown-patch.ts';
import { sceneColours } from './legend.ts';
import type { Subject } from './subject.ts';

/** `note` says what is shown, where that is not the ensemble's first patch, or why it `isBlank`. */
type Picture = SurfacePicture &
  Pick<Subject, 'note' | 'isBlank' | 'own'> & {
    /** The latest that the picture is right for. Its heights and legend are those of this state. */
    state: State;
  };

const HEIGHT: Paint = { kind: 'height' };

function paintFor(kind: Exclude<Colouring, 'current'>, { stations, surface, receiver }: ShownPatch): Paint {
  if (kind === 'shadow') return { kind, request: shadowRequest(surface.grid, receiver, NaN) };
  if (kind !== 'phase' && kind !== 'contribution') return { kind };
  const geometry = kind === 'phase' ? receiver.geometry : specularGeometry(receiver.geometry);
  return {
    kind,
    term: termFor(stations, surface.grid, { ...receiver, geometry }),
    illumination: stations.illumination,
  };
}

/** A shadow's search ends at the tallest height, which has to be measured first. */
async function withPeak(paint: Paint, backend: Backend, { patches }: ShownPatch): Promise<Paint> {
  if (paint.kind !== 'shadow') return paint;
  const [{ peak }] = await backend.run('sums', patches, { illumination: 'uniform', terms: [] });
  return { ...paint, request: { ...paint.request, peak } };
}

/** Paints the shown patch into two textures, which it owns: its heights and its colouring. */
export class PictureJobs {
  private readonly textures: Texture[] = [];
  private replaced: Texture[] = [];

  constructor(
    private readonly slot: string,
    private readonly painter: Painter,
    /** Which device the textures are on. */
    private readonly generation: number,
  ) {}

  jobFor(state: State): Job<Picture> {
    const own = shownMap(state);
    if (own) {
      const { grid, filled: lifted, withVoids: coloured } = own.relief;
      return this.job(state, own.id, async () => ({
        grid,
        colours: COLOUR_MAPS.height,
        lifted,
        coloured,
        paint: HEIGHT,
      }));
    }
    if (state.colour === 'current')
      return this.job(state, [mirrorOptions(state), state.time], async (backend, onAdvance) =>
        (await import('./current.ts')).currentSubject(backend, state, onAdvance),
      );
    const shown = shownPatch(state);
    const { patches: patch, surface } = shown;
    const paint = paintFor(state.colour, shown);
    return this.job(state, [surface.grid, patch, paint], async (backend) => ({
      grid: surface.grid,
      colours: sceneColours(state),
      lifted: patch,
      coloured: patch,
      paint: await withPeak(paint, backend, shown),
    }));
  }

  private job(
    state: State,
    inputs: unknown,
    prepare: (backend: Backend, onAdvance: OnAdvance) => Promise<Subject>,
  ): Job<Picture> {
    const repaint = async (turn: Turn, index: number, patch: Patches, what: Paint): Promise<Texture> => {
      const previous = this.textures[index];
      this.textures[index] = await turn.request((signal) =>
        this.painter.paint(patch, what, previous, until(signal)),
      );
      if (previous && previous !== this.textures[index]) this.replaced.push(previous);
      return this.textures[index];
    };
    return {
      slot: this.slot,
      inputs: [this.generation, inputs],
      async *run(backend, turn) {
        const { lifted, coloured, paint: what, ...rest } = await prepare(backend, turn.advance);
        const [heights, paint] = await Promise.all([
          repaint(turn, 0, lifted, HEIGHT),
          repaint(turn, 1, coloured, what),
        ]);
        yield { ...rest, heights, paint, state };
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
