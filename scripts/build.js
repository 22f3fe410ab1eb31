// npm run build: installs what is missing and builds everything into dist/.
import { buildBundles } from './setup/bundles.js';
import { ensurePackages } from './setup/packages.js';

ensurePackages();
buildBundles(process.argv.slice(2));
