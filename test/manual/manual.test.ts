import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { MADE_PAGES } from '../../scripts/manual/pages.js';

const read = (path) => readFileSync(path, 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => ending.test(name))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);

const PAGES = ['README.md', 'CHANGELOG.md', ...filesIn('docs', /\.md$/)];
const proseOf = (page) => read(page).replaceAll(/^```[^]*?^```/gm, '');

/** As GitHub makes them. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function linksOf(page) {
  return [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => ({
    page,
    path: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));
}

test.each(Object.keys(MADE_PAGES))('%s is what "npm run manual" makes of the code', async (path) => {
  expect(read(path)).toBe(await MADE_PAGES[path]());
});

test('every link leads to a file and a heading', () => {
  const isBroken = ({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  expect(PAGES.flatMap(linksOf).filter(isBroken)).toEqual([]);
});

test('every page that the code names exists', () => {
  const sources = ['src', 'scripts', 'examples', 'test'].flatMap((folder) => filesIn(folder, /\.[jt]s$/));
  const named = sources.flatMap((file) => read(file).match(/\bdocs\/[\w/-]+\.\w+/g) ?? []);
  expect(named.filter((path) => !existsSync(path))).toEqual([]);
});

test('the index lists every page, and some page shows every picture', () => {
  const listed = linksOf('docs/README.md').map(({ path }) => path);
  const linked = PAGES.flatMap(linksOf).map(({ path }) => path);
  expect(filesIn('docs', /(?<!README)\.md$/).filter((page) => !listed.includes(page))).toEqual([]);
  expect(filesIn('docs/pictures', /./).filter((picture) => !linked.includes(picture))).toEqual([]);
});
