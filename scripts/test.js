// npm test: installs what is missing, builds what is stale, and runs the tests.
//   --additions   runs what CI adds to a plain run: *.full.test.ts, and the kernel comparisons on the other driver
//   --full        runs both, and the long tests too
// Other arguments go to vitest. ROUGHCAST_BROWSER and ROUGHCAST_TEST_ADAPTER choose what is tested on.
import { ensureAdapter, ensureDriver, SOFTWARE_DRIVERS } from './setup/adapter.js';
import { ensureBrowser } from './setup/browser.js';
import { ensureBundles } from './setup/bundles.js';
import { ensureFfmpeg } from './setup/ffmpeg.js';
import { ensureFirefox } from './setup/firefox.js';
import { ensurePackages } from './setup/packages.js';
import { runTool, say } from './setup/programs.js';

const OWN_FLAGS = ['--additions', '--full'];
const args = process.argv.slice(2);
const scope = OWN_FLAGS.find((flag) => args.includes(flag))?.slice(2) ?? 'quick';

ensurePackages();
ensureBrowser();
const adapter = ensureAdapter();
const otherDrivers = scope === 'quick' ? [] : SOFTWARE_DRIVERS.filter((driver) => driver !== adapter);
otherDrivers.forEach(ensureDriver);
if (scope !== 'quick' && process.platform === 'linux') ensureFirefox();
if (scope !== 'quick') ensureFfmpeg();
ensureBundles();

say(`Testing on ${[adapter || "the system's adapter", ...otherDrivers].join(' and ')}.`);
runTool('vitest', ['run', ...args.filter((arg) => !OWN_FLAGS.includes(arg))], {
  ROUGHCAST_TEST_SCOPE: scope,
  ROUGHCAST_TEST_ADAPTER: adapter,
  ROUGHCAST_TEST_OTHER_DRIVERS: otherDrivers.join(','),
});
