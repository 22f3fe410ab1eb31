// Finds WebGPU adapters in Node, through Dawn.
import { tmpdir } from 'node:os';
import type { BackendInfo } from '../backend/backend.ts';
import { InputError, messageOf, quote } from '../base/diagnostics.ts';
import { describeAdapter } from '../gpu/runtime/device.ts';
import { mayHaveHardware, softwareDrivers } from './vulkan-drivers.js';

/** Node crashes if an instance is collected while its devices live. */
const instances: GPU[] = [];

export interface FoundAdapter {
  adapter: GPUAdapter;
  info: BackendInfo;
}

export const NO_DAWN = 'Dawn, the optional "webgpu" package, did not load';

async function loadDawn(): Promise<(options: string[]) => GPU> {
  try {
    const { create, globals } = await import('webgpu');
    Object.assign(globalThis, globals);
    return create;
  } catch (error) {
    const cause = messageOf(error).split('\n')[0];
    throw new Error(`${NO_DAWN} (${cause}).`, { cause: error });
  }
}

/** `manifest` restricts the Vulkan loader to one driver for this request. */
async function request(options: string[], manifest?: string): Promise<FoundAdapter | undefined> {
  const create = await loadDawn();
  const { env } = process;
  const before = env.VK_ICD_FILENAMES;
  if (process.platform === 'linux') env.XDG_RUNTIME_DIR ??= tmpdir();
  if (manifest) env.VK_ICD_FILENAMES = manifest;
  try {
    instances.push(create(options));
    const adapter = await instances.at(-1)!.requestAdapter({ powerPreference: 'high-performance' });
    return adapter ? { adapter, info: describeAdapter(adapter.info) } : undefined;
  } finally {
    if (before === undefined) delete env.VK_ICD_FILENAMES;
    else env.VK_ICD_FILENAMES = before;
  }
}

/** Dawn lists its adapters only in the error for a name that it does not know. */
async function systemAdapterNames(): Promise<string[]> {
  const listing = await request(['adapter=?']).then(() => '', messageOf);
  return [...new Set(Array.from(listing.matchAll(/name: '(.+)'/g), ([, name]) => name))];
}

/** The adapters whose name contains `wanted`, best first. Each is opened only when it is reached. */
export async function* findAdapters(wanted: string = ''): AsyncGenerator<FoundAdapter> {
  const matches = (name: string): boolean => name.toLowerCase().includes(wanted.toLowerCase());
  const drivers = softwareDrivers();
  const named = wanted ? drivers.filter(({ name }) => matches(name)) : [];
  // The system's drivers are left alone where they cannot help: they load libraries that a conda
  // lavapipe then fails to link against.
  if (named.length === 0 && (mayHaveHardware() || process.env.VK_ICD_FILENAMES)) {
    const best = await request([]);
    if (best && matches(best.info.adapter)) yield best;
    for (const name of best ? await systemAdapterNames() : []) {
      const other = await request([`adapter=${name}`]);
      if (other && other.info.adapter !== best?.info.adapter && matches(`${name} ${other.info.adapter}`))
        yield other;
    }
  }
  for (const { name, manifest } of named.length > 0 ? named : drivers) {
    const found = await request([], manifest);
    if (found && matches(`${name} ${found.info.adapter}`)) yield found;
  }
}

export function noSuchAdapter(wanted: string): InputError {
  return new InputError(`--adapter ${quote(wanted)} matches no adapter. "roughcast doctor" lists them.`);
}

const NAP = new Int32Array(new SharedArrayBuffer(4));

/** Dawn polls from the event loop, which spins a core that a software adapter needs. This naps between polls. */
export async function waitNapping<Value>(pending: Promise<Value>): Promise<Value> {
  let settled = false;
  const nap = (): void => {
    if (settled) return;
    Atomics.wait(NAP, 0, 0, 0.25);
    setImmediate(nap);
  };
  setImmediate(nap);
  try {
    return await pending;
  } finally {
    settled = true;
  }
}
