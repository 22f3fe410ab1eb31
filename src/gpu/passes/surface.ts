import { VOID_HEIGHT } from '../../backend/paint.ts';
import {
  countOf,
  sizeOf,
  type GeneratedPatches,
  type GivenPatch,
  type Patches,
} from '../../backend/patches.ts';
import type { GridSize } from '../../physics/math/grid.ts';
import { baseScaleTable, LOG_BASE_RANGE } from '../../physics/surface/base-scale.ts';
import { baseStream, slopeStream, type Field } from '../../physics/surface/recipe.ts';
import type { Compute } from '../runtime/compute.ts';
import { foldConstants } from './fft.ts';
import type { NoiseLayers } from './noise.ts';
import { rowLayout, transformedColumns, wholeFields } from './normal-fields.ts';

const SEGMENTS = 512;

/** One field of some patches, on the GPU as f32, patch after patch. */
export interface FieldLayers extends GridSize {
  buffer: GPUBuffer;
  layers: number;
  /** Generated patches wrap round and have no voids. */
  generated: boolean;
}

/** Puts patches on the GPU. It remembers what each buffer holds, and remakes only what has changed. */
export class Surface {
  private readonly held = new Map<string, { key: unknown; buffer: GPUBuffer }>();

  constructor(private readonly compute: Compute) {}

  field(patches: Patches, field: Field = 'height'): FieldLayers {
    const buffer = 'recipe' in patches ? this.generate(patches, field) : this.upload(patches);
    return { ...sizeOf(patches), buffer, layers: countOf(patches), generated: 'recipe' in patches };
  }

  /** The buffer that `make` fills, made again only when `key` has changed. */
  hold(name: string, key: unknown, make: () => GPUBuffer): GPUBuffer {
    const held = this.held.get(name);
    if (held && held.key === key && this.compute.buffers.owns(held.buffer)) return held.buffer;
    const buffer = make();
    this.held.set(name, { key, buffer });
    return buffer;
  }

  private upload({ heights }: GivenPatch): GPUBuffer {
    return this.hold('field', heights, () => {
      const values = new Float32Array(heights);
      for (let n = 0; n < values.length; n++) if (Number.isNaN(values[n])) values[n] = VOID_HEIGHT;
      return this.compute.upload('field', values);
    });
  }

  private scaleTable(shape: number): GPUBuffer {
    return this.hold('scale table', shape, () =>
      this.compute.upload('scale table', new Float32Array(baseScaleTable({ shape, segments: SEGMENTS }))),
    );
  }

  private generate(patches: GeneratedPatches, field: Field): GPUBuffer {
    return this.hold('field', JSON.stringify([patches, field]), () => {
      const { recipe, first, count } = patches;
      const { nx, ny, seed, shape, motion } = recipe;
      const withSlope = field !== 'b';
      const withBase = field === 'b' || (field === 'height' && shape !== Infinity);
      const tabulated = withSlope && withBase && shape !== 1;
      const pairs = Math.ceil((count + (first % 2)) / 2);
      const slopes = {
        spectrum: recipe.slopeSpectrum,
        seed,
        firstStream: slopeStream(first),
        layers: pairs,
        motion,
      };
      const bases = {
        spectrum: recipe.baseSpectrum,
        seed,
        firstStream: baseStream(first),
        layers: count,
        motion,
      };

      const { compute } = this;
      const rows = rowLayout(compute, withBase ? [slopes, bases] : [slopes]);
      const folding =
        field === 'height' && compute.tuning.fused
          ? foldConstants(compute.tuning, nx, rows.width)
          : undefined;
      const transformed = (name: string, layers: NoiseLayers): GPUBuffer =>
        this.hold(name, JSON.stringify([layers, folding && rows]), () =>
          folding ? transformedColumns(compute, layers, name, rows) : wholeFields(compute, layers, name),
        );

      const unused = this.compute.buffers.storage('unused', 16);
      const output = this.compute.buffers.storage('field', 4 * count * nx * ny);
      this.compute.dispatch({
        shader: folding ? 'heights-fused' : 'heights',
        constants: {
          ...folding,
          WITH_SLOPE: withSlope,
          WITH_BASE: withBase,
          TABULATED: tabulated,
          SEGMENTS,
          LOG_BASE_FROM: LOG_BASE_RANGE.from,
          LOG_BASE_TO: LOG_BASE_RANGE.to,
        },
        params: {
          facetBits: Math.log2(nx * ny),
          firstParity: first % 2,
          rows: ny,
          rowPairs: rows.stride / 2,
          patches: count,
        },
        bindings: [
          withBase ? transformed('bases', bases) : unused,
          withSlope ? transformed('slopes', slopes) : unused,
          tabulated ? this.scaleTable(shape) : unused,
          output,
        ],
        size: folding ? [ny, pairs, 1] : count * nx * ny,
      });
      return output;
    });
  }
}
