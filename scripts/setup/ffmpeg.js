// FFmpeg, with which the full tests read the videos that the page records.
import { findProgram, stop } from './programs.js';
import { systemInstallCommand, trySystemInstall } from './system-packages.js';

const isInstalled = () => ['ffmpeg', 'ffprobe'].every(findProgram);

export function ensureFfmpeg() {
  if (!isInstalled()) trySystemInstall(['ffmpeg']);
  if (isInstalled()) return;
  const command = { darwin: 'brew install ffmpeg', win32: 'winget install Gyan.FFmpeg' };
  stop(
    'The full tests need ffmpeg and ffprobe.',
    command[process.platform] ?? systemInstallCommand(['ffmpeg']),
  );
}
