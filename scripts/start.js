// npm start: installs what is missing and serves the explorer. Arguments go to vite.
import { pathToFileURL } from 'node:url';
import { ensurePackages } from './setup/packages.js';
import { ROOT, toolScript } from './setup/programs.js';

ensurePackages();
process.chdir(ROOT);
// In this process, so that stopping it leaves no server behind.
await import(pathToFileURL(toolScript('vite')).href);
