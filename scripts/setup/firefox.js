// Firefox for the full tests, on Linux. It is conda-forge's, since the systems' own are often too old for WebGPU.
import { join } from 'node:path';
import { LAVAPIPE_HOME } from '../../src/node/vulkan-drivers.js';
import { condaCommand, tryCondaInstall } from './conda.js';
import { findProgram, stop, succeeds } from './programs.js';
import { systemInstallCommand, trySystemInstall } from './system-packages.js';

const HOME = join(LAVAPIPE_HOME, '..', 'firefox');
const PACKAGES = { names: ['firefox', 'geckodriver'], home: HOME, megabytes: 350 };

export const FIREFOX = join(HOME, 'bin', 'FirefoxApp', 'firefox');
export const GECKODRIVER = join(HOME, 'bin', 'geckodriver');

const isInstalled = () => [FIREFOX, GECKODRIVER].every(findProgram);
/** Even this loads the system's libraries that Firefox needs. */
const starts = () => succeeds(FIREFOX, ['--full-version'], { stdio: 'ignore' });

export function ensureFirefox() {
  if (!isInstalled()) tryCondaInstall(PACKAGES);
  if (!isInstalled()) stop('The full tests need Firefox.', condaCommand(PACKAGES));
  if (starts()) return;
  trySystemInstall(['firefoxLibraries']);
  if (!starts()) stop('Firefox does not start.', systemInstallCommand(['firefoxLibraries']));
}
