// Headless Chromium for the browser tests and the manual's pictures.
import { chromium } from 'playwright-core';
import { findBrowser } from './setup/browser.js';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

/** Work that no page needs, and that would take half of the time on a software adapter. */
const LEAN = [
  // Debian turns this on, and SwiftShader is far slower at text and charts than the plain rasteriser.
  '--disable-gpu-rasterization',
  // Each context would load the address bar's pop-ups. This list replaces Playwright's, so it repeats some.
  `--disable-features=${[
    'WebUIOmniboxPopup',
    'WebUIOmniboxAimPopup',
    'SpareRendererForSitePerProcess',
    'AimEnabled',
    'AvoidUnnecessaryBeforeUnloadCheckSync',
    'DestroyProfileOnBrowserClose',
    'HttpsUpgrades',
    'LensOverlay',
    'MediaRouter',
    'NetworkTimeServiceQuerying',
    'OptimizationHints',
    'PaintHolding',
    'PreconnectToSearch',
    'msForceBrowserSignIn',
  ]}`,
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
  return chromium.launch({ executablePath: findBrowser(), args: [...QUIET, ...LEAN, ...graphics] });
}
