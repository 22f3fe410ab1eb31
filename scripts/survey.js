// Sets `auto` beside an exact solver on seeded random settings, and fails if a number breaks the rule.
//   node scripts/survey.js [COUNT] [MAP.svg]
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { ROOT } from './setup/programs.js';

await runnerImport(join(ROOT, 'scripts', 'survey', 'run.js'));
