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

export function mayHaveHardware() {
  return process.platform !== 'linux' || ['/dev/dri', '/dev/nvidia0', '/dev/dxg'].some(existsSync);
}
