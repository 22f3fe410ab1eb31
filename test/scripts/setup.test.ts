import { rmSync, writeFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { findBrowser } from '../../scripts/setup/browser.js';
import { unlessCurrent } from '../../scripts/setup/bundles.js';
import { packagesAreCurrent } from '../../scripts/setup/packages.js';
import { scratchFolder } from '../support/files.ts';

afterEach(() => vi.unstubAllEnvs());

const LOCKED = {
  '': {},
  'node_modules/a': { version: '2.0.0' },
  'node_modules/for-windows': { optional: true },
};
const record = (packages) => ({ 'node_modules/.package-lock.json': JSON.stringify({ packages }) });
const installed = (version) => ({
  ...record({ 'node_modules/a': { version } }),
  'node_modules/a/index.js': '',
});

test.each([
  ['the locked version', true, installed('2.0.0')],
  ['an older version', false, installed('1.0.0')],
  ['nothing', false, {}],
  ['an interrupted install', false, { 'node_modules/a/index.js': '' }],
  ['a package too few', false, record({})],
  ['a deleted package', false, record({ 'node_modules/a': { version: '2.0.0' } })],
])('node_modules with %s is current: %s', (_, current, files) => {
  const path = scratchFolder({ 'package-lock.json': JSON.stringify({ packages: LOCKED }), ...files });
  expect(packagesAreCurrent(path())).toBe(current);
});

test.each([
  ['nothing', 1, () => {}],
  ['a test', 1, (path) => writeFileSync(path('test/a.ts'), 'new')],
  ['a shader', 2, (path) => writeFileSync(path('shaders/lib/a.wgsl'), 'new')],
  ['the lock file', 2, (path) => writeFileSync(path('package-lock.json'), 'new')],
  ['the bundles', 2, (path) => rmSync(path('dist/a.js'))],
])('two runs with a change to %s between them make %d builds', (_, builds, change) => {
  const path = scratchFolder({ 'shaders/lib/a.wgsl': '', 'test/a.ts': '', 'dist/old.js': '' });
  const build = vi.fn(() => writeFileSync(path('dist/a.js'), ''));
  unlessCurrent(path(), build);
  change(path);
  unlessCurrent(path(), build);
  expect(build).toHaveBeenCalledTimes(builds);
});

test('ROUGHCAST_BROWSER overrules the search, even when it names nothing', () => {
  vi.stubEnv('ROUGHCAST_BROWSER', process.execPath);
  expect(findBrowser()).toBe(process.execPath);
  vi.stubEnv('ROUGHCAST_BROWSER', scratchFolder()('absent'));
  expect(findBrowser()).toBeUndefined();
});
