// TIFF, PNG, X3P and SRTM files, built without the writers under test.
import { crc32, deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';

/** The heights of a map whose `rows` run from north to south. */
export const northUp = (rows) => Float64Array.from(rows.toReversed().flat());
export const warningCodes = (map) => map.warnings.map(({ code }) => code);

export async function expectUnreadable(bytes, message, options = {}) {
  const error = await readHeightMap(bytes, options).catch((thrown) => thrown);
  expect([error.name, error.message]).toEqual(['InputError', expect.stringMatching(message)]);
}

/** `type` is one of DataView's, such as 'Int16'. */
export function numberBytes(values, type, isLittleEndian = true) {
  const width = globalThis[`${type}Array`].BYTES_PER_ELEMENT;
  const view = new DataView(new ArrayBuffer(values.length * width));
  for (const [n, value] of values.entries()) {
    view[`set${type}`](n * width, type.startsWith('Big') ? BigInt(value) : value, isLittleEndian);
  }
  return Buffer.from(view.buffer);
}

function lzw(bytes) {
  let [bits, table, word] = ['', new Map(), ''];
  const put = (code) => (bits += code.toString(2).padStart((258 + table.size).toString(2).length, '0'));
  const putWord = () => put(table.get(word) ?? word.charCodeAt(0));
  put(256);
  for (const character of bytes.toString('latin1')) {
    if (word && !table.has(word + character)) {
      putWord();
      table.set(word + character, 258 + table.size);
      if (table.size === 3836) {
        put(256);
        table = new Map();
      }
      word = '';
    }
    word += character;
  }
  putWord();
  put(257);
  return Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
}

function packBits(bytes) {
  const runs = bytes.toString('latin1').match(/(.)\1{0,127}/gs);
  return Buffer.from(runs.flatMap((run) => [1 - run.length, run.charCodeAt(0)]));
}

/** One stored block, under a header that asks for a window of 1 GiB. */
const zstd = (bytes) =>
  Buffer.from([
    0x28,
    0xb5,
    0x2f,
    0xfd,
    0,
    160,
    ...numberBytes([8 * bytes.length + 1], 'Uint32').subarray(0, 3),
    ...bytes,
  ]);

export const COMPRESSION = { none: 1, lzw: 5, deflate: 8, packBits: 32_773, zstd: 50_000 };
const PACKERS = { none: (bytes) => bytes, lzw, deflate: deflateSync, packBits, zstd };
const FIELD_TYPES = { Uint8: 2, Uint32: 4, Float64: 12 };

function predictedRow(row, { type, bands, predictor, isLittleEndian }) {
  const differences = (values) => values.map((value, n) => value - (values[n - bands] ?? 0));
  if (predictor !== 3) return numberBytes(predictor === 2 ? differences(row) : row, type, isLittleEndian);
  const floats = row.map((value) => numberBytes([value], type, false));
  return Buffer.from(
    differences([...floats[0].keys()].flatMap((byte) => floats.map((float) => float[byte]))),
  );
}

/** A pixel of `rows` is a number, or a list of bands. `tags` adds or replaces tags, by number. */
export function tiffBytes(rows, options = {}) {
  const {
    type = 'Float32',
    compression = 'none',
    predictor = 1,
    isLittleEndian = true,
    isBig,
    tile,
    tags,
  } = options;
  const { rowsPerStrip = 2, pack = PACKERS[compression] } = options;
  const [nx, ny, bands] = [rows[0].length, rows.length, rows[0][0].length ?? 1];
  const [width, height] = tile ? [tile, tile] : [nx, rowsPerStrip];
  const blocks = [];
  for (let top = 0; top < ny; top += height) {
    for (let left = 0; left < nx; left += width) {
      const lines = Array.from({ length: tile ?? Math.min(height, ny - top) }, (_, j) =>
        Array.from({ length: width }, (__, i) => rows[top + j]?.[left + i] ?? Array(bands).fill(0)).flat(),
      );
      const format = { type, bands, predictor, isLittleEndian };
      blocks.push(pack(Buffer.concat(lines.map((line) => predictedRow(line, format)))));
    }
  }

  const encode = (values, as) => numberBytes(values, as, isLittleEndian);
  const [pointer, pointerSize] = isBig ? ['BigUint64', 8] : ['Uint32', 4];
  const body = [];
  let end = 2 * pointerSize;
  const append = (bytes) => {
    body.push(bytes);
    return (end += bytes.length) - bytes.length;
  };
  const [offsets, sizes] = [blocks.map(append), blocks.map(({ length }) => length)];
  const fields = {
    256: [nx],
    257: [ny],
    258: Array(bands).fill(Number(/\d+/.exec(type))),
    259: [COMPRESSION[compression]],
    277: [bands],
    317: [predictor],
    339: [type.includes('Float') ? 3 : type.includes('Uint') ? 1 : 2],
    ...(tile
      ? { 322: [tile], 323: [tile], 324: offsets, 325: sizes }
      : { 273: offsets, 278: [height], 279: sizes }),
    ...tags,
  };
  const entries = Object.entries(fields).map(([tag, given]) => {
    const values = typeof given === 'string' ? [...Buffer.from(`${given}\0`)] : given;
    const as =
      typeof given === 'string'
        ? 'Uint8'
        : tag > 30_000 && !['34735', '50674'].includes(tag)
          ? 'Float64'
          : 'Uint32';
    const bytes = encode(values, as);
    const field = bytes.length > pointerSize ? encode([append(bytes)], pointer) : bytes;
    const head = [encode([tag, FIELD_TYPES[as]], 'Uint16'), encode([values.length], pointer)];
    return Buffer.concat([...head, field], 4 + 2 * pointerSize);
  });
  return Buffer.concat([
    Buffer.from(isLittleEndian ? 'II' : 'MM'),
    encode(isBig ? [43, 8, 0] : [42], 'Uint16'),
    encode([end], pointer),
    ...body,
    encode([entries.length], isBig ? pointer : 'Uint16'),
    ...entries,
    encode([0], pointer),
  ]);
}

/** The tag that holds GeoTIFF's keys, given by number. */
export function geoKeys(keys) {
  const entries = Object.entries(keys).map(([key, value]) => [Number(key), 0, 1, value]);
  return { 34_735: [1, 1, 0, entries.length, ...entries.flat()] };
}

export function pngChunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  const word = (value) => numberBytes([value], 'Uint32', false);
  return Buffer.concat([word(body.length - 4), body, word(crc32(body))]);
}

/** A pixel of `rows` is a number, or a list of channels. Below 8 bits, give packed bytes and the `size`. */
export function pngBytes(rows, { depth = 8, colourType = 0, chunks = {}, size, data } = {}) {
  const lines = rows.flatMap((row) => [
    Buffer.of(0),
    numberBytes(row.flat(), `Uint${Math.max(8, depth)}`, false),
  ]);
  const sides = numberBytes(size ?? [rows[0].length, rows.length], 'Uint32', false);
  const all = {
    IHDR: [...sides, depth, colourType, 0, 0, 0],
    ...chunks,
    IDAT: data ?? deflateSync(Buffer.concat(lines)),
    IEND: [],
  };
  const signature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
  return Buffer.concat([signature, ...Object.entries(all).map((chunk) => pngChunk(...chunk))]);
}

const xmlOf = (fields) =>
  Object.entries(fields)
    .map(([name, value]) => `<${name}>${typeof value === 'object' ? xmlOf(value) : value}</${name}>`)
    .join('\n');

/** The main.xml of an X3P. `data` replaces the link to bindata/data.bin. */
export function x3pXml(nx, ny, { x, y, z, feature = 'SUR', layers = 1, link, data } = {}) {
  const Axes = {
    CX: { AxisType: 'I', Increment: 2e-6, ...x },
    CY: { AxisType: 'I', Increment: 3e-6, ...y },
    CZ: { AxisType: 'A', DataType: 'D', ...z },
  };
  const Record3 = {
    MatrixDimension: { SizeX: nx, SizeY: ny, SizeZ: layers },
    ...(data ?? { DataLink: { PointDataLink: 'bindata/data.bin', ...link } }),
  };
  return `<?xml version="1.0"?>\n${xmlOf({ ISO5436_2: { Record1: { FeatureType: feature, Axes }, Record3 } })}`;
}

export function zipBytes(files, level = 6) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    new Uint8Array(Buffer.from(content)),
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: '2020-01-01' }));
}

export function x3pBytes(xml, points, more = {}) {
  return zipBytes({ 'main.xml': xml, 'bindata/data.bin': points, ...more });
}

/** An SRTM tile, with `heightAt(column, row)` counted from the north-west. */
export function hgtBytes(heightAt, side = 1201) {
  const bytes = Buffer.alloc(2 * side * side);
  for (let n = 0; n < side * side; n++) bytes.writeInt16BE(heightAt(n % side, Math.floor(n / side)), 2 * n);
  return bytes;
}
