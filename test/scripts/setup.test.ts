import { afterEach, expect, test, vi } from 'vitest';
import { findBrowser } from '../../scripts/setup/browser.js';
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

test('ROUGHCAST_BROWSER overrules the search, even when it names nothing', () => {
  vi.stubEnv('ROUGHCAST_BROWSER', process.execPath);
  expect(findBrowser()).toBe(process.execPath);
  vi.stubEnv('ROUGHCAST_BROWSER', scratchFolder()('absent'));
  expect(findBrowser()).toBeUndefined();
});
