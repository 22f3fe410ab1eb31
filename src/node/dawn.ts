// Finds WebGPU adapters in Node, through Dawn.
import { tmpdir } from 'node:os';
import type { BackendInfo } from '../backend/backend.ts';
import { InputError, messageOf, quote } from '../base/diagnostics.ts';
import { describeAdapter, isNamed } from '../gpu/runtime/device.ts';
import { dawnAdvice } from './dawn-advice.js';
import { holdingWarnings } from './dawn-log.ts';
import { mayHaveHardware, onlyDriver, softwareDrivers } from './vulkan-drivers.js';

/** Node crashes if an instance is collected while its devices live. Each holds threads, so it is used again. */
const instances = new Map<string, GPU>();

export interface FoundAdapter {
  adapter: GPUAdapter;
  info: BackendInfo;
}

export class NoDawnError extends Error {}

async function loadDawn(): Promise<(options: string[]) => GPU> {
  try {
    const { create, globals } = await import('webgpu');
    Object.assign(globalThis, globals);
    return create;
  } catch (error) {
    throw new NoDawnError(dawnAdvice(error as Error), { cause: error });
  }
}

function withEnvironment<Result>(settings: Record<string, string>, act: () => Result): Result {
  const before = Object.keys(settings).map((name) => [name, process.env[name]] as const);
  Object.assign(process.env, settings);
  try {
    return act();
  } finally {
    for (const [name, value] of before) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
}

/** `manifest` restricts the Vulkan loader to one driver for this request. */
async function request(options: string[], manifest?: string): Promise<FoundAdapter | undefined> {
  const create = await loadDawn();
  if (process.platform === 'linux') process.env.XDG_RUNTIME_DIR ??= tmpdir();
  const key = JSON.stringify([options, manifest]);
  const isNew = !instances.has(key);
  // Dawn finds its drivers during the call, and not while its promise is pending.
  const look = (): Promise<GPUAdapter | null> => {
    if (isNew) instances.set(key, create(options));
    return instances.get(key)!.requestAdapter({ powerPreference: 'high-performance' });
  };
  const adapter = await withEnvironment(manifest ? onlyDriver(manifest) : {}, () => holdingWarnings(look));
  // An instance looks for drivers only once, so one that found none would never find any.
  if (isNew && !adapter) instances.delete(key);
  return adapter ? { adapter, info: describeAdapter(adapter.info) } : undefined;
}

/** Dawn lists its adapters only in the error for a name that it does not know. */
async function systemAdapterNames(): Promise<string[]> {
  const listing = await request(['adapter=?']).then(() => '', messageOf);
  return [...new Set(Array.from(listing.matchAll(/name: '(.+)'/g), ([, name]) => name))];
}

/** The adapters whose name contains `wanted`, best first. Each is opened only when it is reached. */
export async function* findAdapters(wanted: string = ''): AsyncGenerator<FoundAdapter> {
  const matches = ({ adapter, info }: FoundAdapter): boolean =>
    [info.adapter, adapter.info.device].some((name) => isNamed(name, wanted));
  const drivers = softwareDrivers();
  const named = wanted ? drivers.filter(({ name }) => isNamed(name, wanted)) : [];
  // The system's drivers are left alone where they cannot help: they load libraries that a conda
  // lavapipe then fails to link against.
  if (named.length === 0 && mayHaveHardware()) {
    const best = await request([]);
    if (best && matches(best)) yield best;
    for (const name of best ? await systemAdapterNames() : []) {
      const other = await request([`adapter=${name}`]);
      if (other && other.info.adapter !== best?.info.adapter && matches(other)) yield other;
    }
  }
  for (const { manifest } of named.length > 0 ? named : drivers) {
    const found = await request([], manifest);
    if (found && matches(found)) yield found;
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
