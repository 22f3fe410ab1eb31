import { flagsPage } from './flags.js';
import { linkKeysPage } from './link-keys.js';
import { warningsPage } from './warnings.js';

export const MADE_PAGES = {
  'docs/reference/flags.md': flagsPage,
  'docs/reference/link-keys.md': linkKeysPage,
  'docs/reference/warnings.md': warningsPage,
};
