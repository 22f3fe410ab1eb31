// Linux packages, which take root to install.
import { isRoot, mayInstall } from './consent.js';
import { findProgram, succeeds } from './programs.js';

/** Each package manager's command, and its names for what the tests need. */
const MANAGERS = [
  {
    program: 'apt-get',
    install: 'install -y',
    browser: 'chromium',
    loader: 'libvulkan1',
    firefoxLibraries: 'libgtk-3-0 libasound2 libx11-xcb1',
    numpy: 'python3-numpy',
    gdal: 'gdal-bin',
    parallel: 'parallel',
    ffmpeg: 'ffmpeg',
  },
  {
    program: 'dnf',
    install: 'install -y',
    browser: 'chromium',
    loader: 'vulkan-loader',
    firefoxLibraries: 'gtk3 alsa-lib libX11-xcb',
    numpy: 'python3-numpy',
    gdal: 'gdal',
    parallel: 'parallel',
    ffmpeg: 'ffmpeg-free',
  },
  {
    program: 'zypper',
    install: 'install -y',
    browser: 'chromium',
    loader: 'libvulkan1',
    firefoxLibraries: 'libgtk-3-0 libasound2 libX11-xcb1',
    numpy: 'python3-numpy',
    gdal: 'gdal',
    parallel: 'parallel',
    ffmpeg: 'ffmpeg',
  },
  {
    program: 'pacman',
    install: '-S --needed',
    browser: 'chromium',
    loader: 'vulkan-icd-loader',
    firefoxLibraries: 'gtk3 alsa-lib',
    numpy: 'python-numpy',
    gdal: 'gdal',
    parallel: 'parallel',
    ffmpeg: 'ffmpeg',
  },
];
const [APT] = MANAGERS;

/** What the user would type to install `needs`, which are keys of a manager, such as 'browser'. */
export function systemInstallCommand(needs) {
  const manager = MANAGERS.find(({ program }) => findProgram(program)) ?? APT;
  const names = needs.map((need) => manager[need]).join(' ');
  return `${isRoot() ? '' : 'sudo '}${manager.program} ${manager.install} ${names}`;
}

/** Installs `needs` where apt-get can do it without a password. The caller then looks for them again. */
export function trySystemInstall(needs) {
  if (process.platform !== 'linux' || !findProgram(APT.program)) return;
  if (!isRoot() && !succeeds('sudo', ['-n', 'true'], { stdio: 'ignore' })) return;
  const names = needs.flatMap((need) => APT[need].split(' '));
  if (!mayInstall(`${names.join(' and ')}, from ${isRoot() ? '' : 'sudo '}apt-get`)) return;
  const [program, ...prefix] = isRoot() ? [APT.program] : ['sudo', '-n', APT.program];
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  // One unreachable source fails the update, though the others may well have the packages.
  succeeds(program, [...prefix, 'update', '-qq'], options);
  succeeds(program, [...prefix, 'install', '-y', '-qq', '--no-install-recommends', ...names], options);
}
