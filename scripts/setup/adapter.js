// A WebGPU adapter for the tests in Node: a real GPU, or a software Vulkan driver.
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import {
  LAVAPIPE_HOME,
  mayHaveHardware,
  onlyDriver,
  softwareDrivers,
} from '../../src/node/vulkan-drivers.js';
import { condaCommand, tryCondaInstall } from './conda.js';
import { findProgram, stop, succeeds } from './programs.js';
import { systemInstallCommand, trySystemInstall } from './system-packages.js';

/** Fastest first. They exist on Linux only. */
export const SOFTWARE_DRIVERS = process.platform === 'linux' ? ['lavapipe', 'swiftshader'] : [];

const PROBE = fileURLToPath(new URL('probe-adapter.js', import.meta.url));
const LAVAPIPE = { names: ['mesa-lavapipe'], home: LAVAPIPE_HOME, megabytes: 300 };

function probe(settings = {}) {
  const env = { XDG_RUNTIME_DIR: tmpdir(), ...process.env, ...settings };
  return succeeds(process.execPath, [PROBE], { env, stdio: 'ignore', timeout: 60_000 });
}

export function manifestOf(driver) {
  return softwareDrivers().find(({ name }) => name === driver)?.manifest;
}

function works(driver) {
  const manifest = manifestOf(driver);
  return manifest !== undefined && probe(onlyDriver(manifest));
}

/** Installs what it can of a driver. If that is not enough, gives the command that the user must run. */
function installDriver(driver) {
  if (driver === 'lavapipe' && !manifestOf(driver)) {
    tryCondaInstall(LAVAPIPE);
    if (!manifestOf(driver)) return condaCommand(LAVAPIPE);
    if (works(driver)) return undefined;
  }
  // A driver that is present but does not work most likely lacks the Vulkan loader.
  const needs = manifestOf(driver) ? ['loader'] : ['browser', 'loader'];
  trySystemInstall(needs);
  return works(driver) ? undefined : systemInstallCommand(needs);
}

export function ensureDriver(driver) {
  const command = works(driver) ? undefined : installDriver(driver);
  if (command)
    stop(`These tests need the software driver ${driver}, which is missing or does not start.`, command);
}

/** The name of the adapter for the tests to use, or '' for the system's best. */
export function ensureAdapter() {
  if (!succeeds(process.execPath, [PROBE, '--load-only'])) stop('The tests cannot run without Dawn.');
  const chosen = process.env.ROUGHCAST_TEST_ADAPTER?.toLowerCase();
  if (SOFTWARE_DRIVERS.includes(chosen)) ensureDriver(chosen);
  if (chosen) return chosen;
  if (mayHaveHardware() && probe()) return '';
  const ready = SOFTWARE_DRIVERS.find(works);
  if (ready) return ready;

  // Try first whichever driver is already there, since it needs only the loader.
  const drivers = SOFTWARE_DRIVERS.toSorted((a, b) => Number(!manifestOf(a)) - Number(!manifestOf(b)));
  const commands = [];
  for (const driver of drivers) {
    const command = installDriver(driver);
    if (!command) return driver;
    commands.push(command);
  }
  if (commands.length === 0) stop('The tests found no WebGPU adapter. Update the graphics driver.');
  const usable = commands.find((command) => findProgram(command.split(' ')[0])) ?? commands[0];
  return stop('The tests found no WebGPU adapter.', usable);
}
