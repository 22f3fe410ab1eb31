// npm run lint: the linter, and then the formatter's check.
import { ensurePackages } from './setup/packages.js';
import { runTool } from './setup/programs.js';

ensurePackages();
runTool('oxlint', ['--deny-warnings']);
runTool('oxfmt', ['--check']);
