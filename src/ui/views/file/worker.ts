// Reads and analyses a file away from the page's own thread.
import { expose } from 'comlink';
import type { OnAdvance } from '../../../backend/backend.ts';
import { InputError, quote, warning } from '../../../base/diagnostics.ts';
import { isSidecarOf, mapsAmong, sidecarKind, type Sidecars } from '../../../io/file-names.ts';
import { readMapFile, type ReadOptions } from '../../../io/read-map.ts';
import { planAnalysis } from '../../../study/map/analyze.ts';
import { describeMap } from '../../../study/map/describe-map.ts';
import { prepareMap } from '../../../study/map/prepare-map.ts';
import type { FileOptions } from '../../state/file-fields.ts';
import { pageText, parametersIn } from '../../widgets/control-names.ts';
import type { LoadedMap, Problem } from './own-map.ts';
import { reliefOf } from './relief.ts';

type ReadMap = Omit<LoadedMap, 'id' | 'choice'>;

/** About what share of the time has gone when a large text file is read, levelled and measured. */
const SHARES = { read: 0.25, levelled: 0.4, measured: 0.95 };

/** The first `length` bytes of a file, or all. The browser's own errors do not say what to do. */
async function bytesOf(file: File, length: number = file.size): Promise<Uint8Array> {
  try {
    return new Uint8Array(await (length < file.size ? file.slice(0, length) : file).arrayBuffer());
  } catch {
    throw new InputError(
      `Cannot read ${quote(file.name)}: it is a folder, or has changed or moved since it was chosen. Choose the map’s file again.`,
    );
  }
}

async function load(files: File[], options: FileOptions, onAdvance: OnAdvance): Promise<ReadMap> {
  const [file, ...otherMaps] = mapsAmong(files);
  if (!file)
    throw new InputError(`${quote(files[0].name)} only describes a map. Open it together with the map.`);
  await bytesOf(file, 1);
  const beside = files.filter(({ name }) =>
    otherMaps.length > 0 ? isSidecarOf(file.name, name) : sidecarKind(name),
  );
  const sidecars: Sidecars = {};
  for (const sidecar of beside) sidecars[sidecar.name] = await bytesOf(sidecar);

  const { detrend, cutoff, resample, ...reading } = Object.fromEntries(
    Object.entries(options).filter(([, text]) => text),
  );
  const levelling = planAnalysis({ detrend, cutoff } as never);
  onAdvance(0);
  const { map, heightUnit } = await readMapFile(file, {
    ...(reading as ReadOptions),
    resample: resample ? true : undefined,
    name: file.name,
    sidecars,
  });
  onAdvance(SHARES.read);
  const prepared = prepareMap(map, levelling);
  onAdvance(SHARES.levelled);
  const { warnings, ...description } = describeMap(prepared, levelling, (share) =>
    onAdvance(SHARES.levelled + share * (SHARES.measured - SHARES.levelled)),
  );
  const { x, y } = description.correlationLength;
  const doubts = [...(map.warnings ?? []), ...warnings.filter(({ code }) => code === 'no-spacing')];
  if (files.length > 1 + beside.length) {
    const message = `Of the ${files.length} files, only ${quote(file.name)} is shown. Open one map at a time.`;
    doubts.unshift(warning('files-left-out', message, { values: { files: files.length } }));
  }
  return {
    name: file.name,
    heightUnit,
    doubts,
    description: { ...description, warnings: warnings.filter((warning) => !doubts.includes(warning)) },
    patch: prepared.patch,
    relief: reliefOf(prepared, Math.max(x ?? 0, y ?? 0) || Infinity),
  };
}

/** A problem is worded here, since its phrase cannot leave the worker. */
function tryLoading(...request: Parameters<typeof load>): Promise<ReadMap | Problem> {
  return load(...request).catch((error: unknown) => ({
    words: pageText(error),
    asked: parametersIn(error),
  }));
}

export type LoadMap = typeof tryLoading;

expose(tryLoading);
