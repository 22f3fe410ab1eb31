import { writeFileSync } from 'node:fs';
import { adapterName } from '../../src/backend/backend.ts';
import { allowWideVectors } from '../../src/cli/wide-vectors.ts';
import { openGpu } from '../../src/node/open-backend.ts';
import { compare } from './compare.js';
import { mapOf } from './map.js';
import { settingOf } from './settings.js';

const LEAST_ANSWERED = 0.95;

const shown = (share) => share?.toFixed(2) ?? '-';
const worstOf = (outcomes, part) => Math.max(0, ...outcomes.map((own) => own[part] ?? 0));

function summaryOf(name, outcomes) {
  const methods = [...new Set(outcomes.map(({ method }) => method))].toSorted();
  const counts = methods.map(
    (method) => `${outcomes.filter((own) => own.method === method).length} ${method ?? 'none'}`,
  );
  const unjudged = outcomes.filter(({ method, judge }) => method && !judge).length;
  return `${name}: ${counts.join(', ')}; ${unjudged} too large to judge. Worst share of the allowance: coherent ${shown(worstOf(outcomes, 'coherent'))}, diffuse ${shown(worstOf(outcomes, 'diffuse'))}.`;
}

const [count = 240, mapPath] = process.argv.slice(2);
allowWideVectors();
const { backend, close } = await openGpu();
const outcomes = [];
for (let number = 0; number < count; number++) {
  const { slope, options } = settingOf(number);
  const outcome = await compare(backend, options);
  const direction = options.size ? 'Elsewhere' : 'In the mirror direction';
  outcomes.push({ ...outcome, slope, grazing: options.grazing, direction });
  const { method, judge = '-', coherent, diffuse } = outcome;
  console.log(
    [number, method ?? 'none', judge, shown(coherent), shown(diffuse), JSON.stringify(options)].join('\t'),
  );
}
close();
const mirrors = outcomes.filter(({ direction }) => direction !== 'Elsewhere');
console.log(summaryOf('In the mirror direction', mirrors));
console.log(
  summaryOf(
    'Elsewhere',
    outcomes.filter((own) => !mirrors.includes(own)),
  ),
);
console.log(`Computed on ${adapterName(backend.info)}.`);
const isAnswered = mirrors.filter(({ method }) => method).length >= LEAST_ANSWERED * mirrors.length;
const isPassed = isAnswered && ['coherent', 'diffuse'].every((part) => worstOf(outcomes, part) <= 1);
if (mapPath) writeFileSync(mapPath, mapOf(outcomes));
process.exitCode = isPassed ? 0 : 1;
