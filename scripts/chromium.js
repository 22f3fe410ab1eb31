// Headless Chromium for the browser tests and the README's picture.
import { chromium } from 'playwright-core';
import { findBrowser } from './setup/browser.js';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

/** Compute needs only the first of these, but the canvas needs them all. */
const SOFTWARE_WEBGPU = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
];

export function launchChromium({ webgpu = true } = {}) {
  const graphics = webgpu ? SOFTWARE_WEBGPU : ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
  return chromium.launch({ executablePath: findBrowser(), args: [...QUIET, ...graphics] });
}
