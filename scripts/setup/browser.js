// A Chromium-based browser for the browser tests.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findProgram, stop } from './programs.js';
import { systemInstallCommand, trySystemInstall } from './system-packages.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];

function usualPlaces() {
  if (process.platform === 'darwin') {
    return ['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
      ['Google Chrome', 'Chromium', 'Microsoft Edge'].map((app) =>
        join(folder, `${app}.app`, 'Contents', 'MacOS', app),
      ),
    );
  }
  if (process.platform === 'win32') {
    const folders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].map((name) => process.env[name]);
    const programs = [
      'Google/Chrome/Application/chrome.exe',
      'Chromium/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
    ];
    return programs.flatMap((program) => folders.filter(Boolean).map((folder) => join(folder, program)));
  }
  return ['/opt/google/chrome/chrome', '/opt/microsoft/msedge/msedge', '/snap/bin/chromium'];
}

/** The browser's full path, or undefined. ROUGHCAST_BROWSER, a path or a name, overrules the search. */
export function findBrowser() {
  const chosen = process.env.ROUGHCAST_BROWSER;
  return (chosen ? [chosen] : [...NAMES, ...usualPlaces()]).map(findProgram).find(Boolean);
}

export function ensureBrowser() {
  if (findBrowser()) return;
  const chosen = process.env.ROUGHCAST_BROWSER;
  if (chosen) stop(`ROUGHCAST_BROWSER is "${chosen}", which is not a program. Correct or unset it.`);
  // With the Vulkan loader, Chromium's SwiftShader serves as Node's adapter too.
  const needs = ['browser', 'loader'];
  trySystemInstall(needs);
  if (findBrowser()) return;
  const command = { darwin: 'brew install --cask google-chrome', win32: 'winget install Google.Chrome' };
  stop(
    'The tests need Chrome, Chromium or Edge, and found none (ROUGHCAST_BROWSER can name one).',
    command[process.platform] ?? systemInstallCommand(needs),
  );
}
