// Where the software Vulkan drivers are on Linux. Plain JavaScript, because the set-up scripts need it
// before anything has been installed or built.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** The conda environment that holds lavapipe for Roughcast. */
export const LAVAPIPE_HOME = join(
  process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
  'roughcast',
  'lavapipe',
);

const BROWSER_FOLDERS = [
  '/usr/lib/chromium',
  '/usr/lib64/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/opt/google/chrome',
  '/opt/microsoft/msedge',
];

/** Dawn turns older lavapipes down, with a page of warnings. */
function isRecent(manifest) {
  return !/"api_version":\s*"1\.[0-3]\./.test(readFileSync(manifest, 'utf8'));
}

function lavapipeManifests(prefix) {
  const folder = join(prefix, 'share', 'vulkan', 'icd.d');
  const names = existsSync(folder)
    ? readdirSync(folder).filter((name) => /^lvp_icd(?!.*i686).*\.json$/.test(name))
    : [];
  return names.map((name) => join(folder, name)).filter(isRecent);
}

export function softwareDrivers() {
  const prefixes = [LAVAPIPE_HOME, process.env.CONDA_PREFIX, '/usr'].filter(Boolean);
  const manifests = {
    lavapipe: prefixes.flatMap(lavapipeManifests),
    swiftshader: BROWSER_FOLDERS.map((folder) => join(folder, 'vk_swiftshader_icd.json')).filter(existsSync),
  };
  return Object.entries(manifests).flatMap(([name, [manifest]]) => (manifest ? [{ name, manifest }] : []));
}

/** What tells the Vulkan loader to use only certain drivers. The first overrules the second, its older name. */
const DRIVER_SETTINGS = ['VK_DRIVER_FILES', 'VK_ICD_FILENAMES'];

export function onlyDriver(manifest) {
  return Object.fromEntries(DRIVER_SETTINGS.map((name) => [name, manifest]));
}

export function mayHaveHardware(devices = '/dev') {
  if (process.platform !== 'linux') return true;
  if ([...DRIVER_SETTINGS, 'VK_ADD_DRIVER_FILES'].some((name) => process.env[name])) return true;
  try {
    // A container sees only the GPU that it was given, under the host's number for it.
    return readdirSync(devices).some((name) => /^(dri$|dxg$|nvidia|nvgpu|nvhost|mali|kgsl)/.test(name));
  } catch {
    return true;
  }
}
