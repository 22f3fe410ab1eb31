import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder that lasts for one test and starts with `files`. Gives a function from a name to its path. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'roughcast-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name = '') => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  return path;
}

/** An ESRI grid's text. `rows` run from north to south, and a header value of undefined is left out. */
export function ascText(rows, header = {}) {
  const keywords = {
    ncols: rows[0].length,
    nrows: rows.length,
    xllcorner: 0,
    yllcorner: 0,
    cellsize: 2,
    ...header,
  };
  const lines = [...Object.entries(keywords).filter(([, value]) => value !== undefined), ...rows];
  return lines.map((line) => `${line.join(' ')}\n`).join('');
}

/** A .npy file, built without the writer under test. `data` is a typed array or a Buffer. */
export function npyBytes(data, { descr = '<f8', shape, fortran = false, version = 1 }) {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': ${shape}, }\n`;
  const length = Buffer.alloc(version === 1 ? 2 : 4);
  length.writeUInt16LE(header.length);
  return Buffer.concat([
    Buffer.from('\x93NUMPY', 'latin1'),
    Buffer.from([version, 0]),
    length,
    Buffer.from(header),
    new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
  ]);
}
