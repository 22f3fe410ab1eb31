import { spawnSync } from 'node:child_process';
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

test.each([
  ['a user who agrees', { terminal: true, input: 'y\n' }, true],
  ['a user who only presses Enter', { terminal: true, input: '\n' }, false],
  ['a user with no terminal', { input: 'y\n' }, false],
  ['root', { uid: 0 }, true],
  ['CI', { CI: 'true' }, true],
])('installing for %s', (_, { terminal = false, input, uid = 1000, CI = '' }, allowed) => {
  const script = `
    process.getuid = () => ${uid};
    require('node:tty').isatty = () => ${terminal};
    import('./scripts/setup/consent.js').then(({ mayInstall }) => console.log(mayInstall('a'), mayInstall('b')));`;
  const options = { input, encoding: 'utf8', env: { ...process.env, CI, FORCE_COLOR: '0' } };
  const { stdout, stderr } = spawnSync(process.execPath, ['--eval', script], options);
  expect(stdout).toBe(`${allowed} ${allowed}\n`);
  expect(stderr.split('[y/N]')).toHaveLength(terminal ? 2 : 1);
});
