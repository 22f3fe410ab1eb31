import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import { expectUnreadable, pngBytes, tiffBytes, zipBytes } from '../support/binary-files.ts';
import { ascText } from '../support/files.ts';

const ROWS = [[1, 2, 3]];
const ASC = ascText(ROWS);
const ZEROS = Buffer.alloc(1e6);

/** The same zip, with another unpacked size in its list of contents. */
function declaring(size, zip) {
  zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
  return zip;
}

function shortGzip() {
  const bytes = gzipSync(ZEROS);
  bytes.writeUInt32LE(100, bytes.length - 4);
  return bytes;
}

test.each([
  ['a gzip', gzipSync(ASC), 2],
  [
    'a zip with a .prj',
    zipBytes({ 'a/dem.asc': ASC, 'a/DEM.prj': 'PROJCS["x",UNIT["foot",0.3048]]' }),
    0.6096,
  ],
  [
    'a zip with a preview and notes',
    zipBytes({ 'a.png': pngBytes([[9]]), 'a.txt': '1', 'a.tif': tiffBytes(ROWS) }),
    null,
  ],
  ['a gzip in a zip', zipBytes({ 'dem.asc.gz': gzipSync(ASC) }, 0), 2],
])('reads the one map in %s', async (_, bytes, dx) => {
  expect(await readHeightMap(bytes)).toMatchObject({ dx, heights: Float64Array.of(1, 2, 3) });
});

test.each([
  ['two maps', zipBytes({ 'a.asc': ASC, 'b.asc': ASC }), /2 maps, such as "a.asc" and "b.asc"/],
  ['no map', zipBytes({ 'a.xml': '', 'b.xml': '' }), /no height map/],
  [
    'a zip that inflates past its declared size',
    declaring(100, zipBytes({ 'a.asc': ZEROS })),
    /not unpack to the 100 bytes/,
  ],
  ['a gzip that does', shortGzip(), /more than the 100 bytes/],
  ['a declared size past the limit', declaring(2 ** 31, zipBytes({ 'a.asc': ASC })), /limit of 1 GiB/],
  ['a declared size past the file', declaring(2 ** 29, zipBytes({ 'a.asc': ASC })), /too small/],
  ['a changed byte', zipBytes({ 'a.asc': ASC }, 0).fill('7', 41, 42), /checksum/],
  ['endless nesting', gzipSync(gzipSync(gzipSync(gzipSync(ASC)))), /archives within archives/],
  ['a tar', gzipSync(Buffer.from(`${'a.asc'.padEnd(257, '\0')}ustar\0${ASC}`)), /tar archive/],
])('refuses %s', (_, bytes, message) => expectUnreadable(bytes, message));
