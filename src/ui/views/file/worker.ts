// Reads and analyses a file away from the page's own thread.
import { expose } from 'comlink';
import { InputError, quote, suggestion } from '../../../base/diagnostics.ts';
import { FILE_LIMIT, LIMITS } from '../../../base/limits.ts';
import { readHeightMap, type ReadOptions } from '../../../io/read-map.ts';
import { flagOf, LEVELLING_PARAMETERS, READ_PARAMETERS } from '../../../parameters/schema.ts';
import type { AnalyzeOptions } from '../../../parameters/studies.ts';
import { planAnalysis } from '../../../study/map/analyze.ts';
import { describeMap } from '../../../study/map/describe-map.ts';
import { prepareMap } from '../../../study/map/prepare-map.ts';
import type { LoadedMap } from './own-map.ts';
import { reliefOf } from './relief.ts';

const NAMES = new Map([...READ_PARAMETERS, ...LEVELLING_PARAMETERS].map((name) => [flagOf(name), name]));

/** The page takes the command's own flags, so that the fix which a message names can be typed as it stands. */
function optionsIn(flags: string): ReadOptions & AnalyzeOptions {
  return Object.fromEntries(
    flags
      .split(/(?:^|\s)(?=--)/)
      .filter((piece) => piece.trim())
      .map((piece) => {
        const [flag, ...value] = piece.trim().split(/[\s=]+/);
        const hint =
          suggestion(flag, [...NAMES.keys()]) || ` The options are ${[...NAMES.keys()].join(', ')}.`;
        if (!NAMES.has(flag)) throw new InputError(`There is no option ${quote(flag)}.${hint}`);
        return [NAMES.get(flag), value.join(' ')];
      }),
  );
}

async function load(files: File[], flags: string): Promise<Omit<LoadedMap, 'id'>> {
  const sidecar = files.find(({ name }) => /\.prj$/i.test(name));
  const file = files.find((other) => other !== sidecar) ?? files[0];
  if (file.size > LIMITS.fileBytes)
    throw new InputError(`${quote(file.name)} is larger than ${FILE_LIMIT}. Crop or thin it.`);
  const { detrend, cutoff, ...reading } = optionsIn(flags);
  const levelling = planAnalysis({ detrend, cutoff });
  const map = await readHeightMap(new Uint8Array(await file.arrayBuffer()), {
    ...reading,
    name: file.name,
    projection: await sidecar?.text(),
  });
  const prepared = prepareMap(map, levelling);
  const description = describeMap(prepared, levelling);
  const { x, y } = description.correlationLength;
  description.warnings.push(...(map.warnings ?? []));
  if (files.length > (sidecar ? 2 : 1)) {
    const message = `Of the ${files.length} files, only ${quote(file.name)} is shown. Open one map at a time.`;
    description.warnings.unshift({ code: 'files-left-out', message });
  }
  return {
    name: file.name,
    description,
    patch: prepared.patch,
    relief: reliefOf(prepared, Math.max(x ?? 0, y ?? 0) || Infinity),
  };
}

export type LoadMap = typeof load;

expose(load);
