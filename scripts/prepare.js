// npm runs this to pack the package or to install it from git, and both need the build.
// It also runs after `npm ci`, which needs none, and which the build itself may call.
import { ensureBundles } from './setup/bundles.js';
import { ensurePackages } from './setup/packages.js';

if (process.env.npm_command !== 'ci') {
  ensurePackages();
  ensureBundles();
}
