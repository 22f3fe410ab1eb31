// Binary glTF, in metres. glTF has y up, so the point (x, y, z) is stored as (x, z, −y): a turn, not a mirror.
import { bytesOf } from '../binary/bytes.ts';
import type { WritableMap } from '../raster.ts';
import { triangulate, vertices } from './triangles.ts';

const [UNSIGNED_INT, FLOAT] = [5125, 5126];
const [VERTEX_BUFFER, INDEX_BUFFER] = [34_962, 34_963];

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);
const words = (...values: number[]): Uint8Array => bytesOf(Uint32Array.from(values));

function boundsOf(points: Float32Array): { min: number[]; max: number[] } {
  const [min, max] = [[...points.subarray(0, 3)], [...points.subarray(0, 3)]];
  for (let n = 0; n < points.length; n++) {
    min[n % 3] = Math.min(min[n % 3], points[n]);
    max[n % 3] = Math.max(max[n % 3], points[n]);
  }
  return { min, max };
}

export function writeGlb(map: WritableMap): Uint8Array[] {
  const [corners, points] = [triangulate(map), vertices(map)];
  for (let n = 0; n < points.length; n += 3) [points[n + 1], points[n + 2]] = [points[n + 2], -points[n + 1]];
  const byteLength = points.byteLength + corners.byteLength;
  const scene = JSON.stringify({
    asset: { version: '2.0', generator: 'Roughcast' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ name: 'Surface', mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1, material: 0 }] }],
    materials: [{ doubleSided: true, pbrMetallicRoughness: { metallicFactor: 0 } }],
    accessors: [
      { bufferView: 0, componentType: FLOAT, type: 'VEC3', count: points.length / 3, ...boundsOf(points) },
      { bufferView: 1, componentType: UNSIGNED_INT, type: 'SCALAR', count: corners.length },
    ],
    bufferViews: [
      { buffer: 0, byteLength: points.byteLength, target: VERTEX_BUFFER },
      { buffer: 0, byteOffset: points.byteLength, byteLength: corners.byteLength, target: INDEX_BUFFER },
    ],
    buffers: [{ byteLength }],
  });
  const json = ascii(scene.padEnd(4 * Math.ceil(scene.length / 4)));
  const header = [ascii('glTF'), words(2, 28 + json.length + byteLength)];
  const jsonChunk = [words(json.length), ascii('JSON'), json];
  const binaryChunk = [words(byteLength), ascii('BIN\0'), bytesOf(points), bytesOf(corners)];
  return [...header, ...jsonChunk, ...binaryChunk];
}
