import { afterAll } from 'vitest';
import { GpuBackend } from '../../src/gpu/gpu-backend.ts';
import { expandShader } from '../../src/gpu/runtime/shader-source.ts';
import { findAdapters, waitNapping } from '../../src/node/dawn.ts';
import { openGpu } from '../../src/node/open-backend.ts';
import { CpuBackend } from '../../src/reference/cpu-backend.ts';

export const TEST_ADAPTER = process.env.ROUGHCAST_TEST_ADAPTER || undefined;
export const OTHER_DRIVERS = process.env.ROUGHCAST_TEST_OTHER_DRIVERS?.split(',').filter(Boolean) ?? [];

let shared;

/**
 * A GpuBackend on a real adapter. Await it at the top of a file. The worker's files share it, with its compiled
 * shaders, and each gets it with no buffers and the adapter's own tuning.
 */
export async function openTestGpu() {
  const { backend } = await (shared ??= openGpu(TEST_ADAPTER));
  const { tuning } = backend.compute;
  afterAll(() => {
    backend.dispose();
    backend.compute.tuning = tuning;
  });
  return backend;
}

/** One on a device of its own, for a file that tampers with it or needs another driver. */
export async function openOwnGpu(adapter = TEST_ADAPTER) {
  const { backend, close } = await openGpu(adapter);
  afterAll(close);
  return backend;
}

/** One on a device that asks for nothing beyond WebGPU's default limits. */
export async function openDefaultGpu(wanted = TEST_ADAPTER) {
  const { adapter, info } = (await findAdapters(wanted).next()).value;
  const backend = new GpuBackend(await adapter.requestDevice(), info.software ? waitNapping : undefined);
  afterAll(() => backend.close());
  return backend;
}

/** Both back ends, as cases for `describe.each`. A repeat on another driver would find the CPU unchanged. */
export function besideCpu(gpu) {
  return [['GPU', gpu], ...(process.env.ROUGHCAST_TEST_REPEAT ? [] : [['CPU', new CpuBackend()]])];
}

/** The f32 values in the buffer that `record(compute)` returns, after the passes that it records. */
export async function readFloats({ compute, runner }, count, record) {
  return new Float32Array(await runner.run(() => compute.read(record(compute), 4 * count)));
}

/**
 * Evaluates a WGSL `expression` of `x` for each input, and gives the results' bytes.
 * `header` is WGSL to put first, such as an #include.
 */
export function evaluateWgsl({ compute, runner }, { header, constants = {}, from, to, expression }, inputs) {
  const width = (type) => 4 * Number(/^vec(\d)/.exec(type)?.[1] ?? 1);
  const count = inputs.byteLength / width(from);
  const source = `${header}
    @group(0) @binding(0) var<storage, read> inputs: array<${from}>;
    @group(0) @binding(1) var<storage, read_write> outputs: array<${to}>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      if (id.x < ${count}u) { let x = inputs[id.x]; outputs[id.x] = ${expression}; }
    }`;
  const { device } = compute;
  return runner.run(() => {
    const module = device.createShaderModule({ code: expandShader(source, constants) });
    const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });
    const buffers = [compute.upload('inputs', inputs), compute.buffers.storage('outputs', count * width(to))];
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(Math.ceil(count / 64));
    pass.end();
    device.queue.submit([encoder.finish()]);
    return compute.read(buffers[1], count * width(to));
  });
}
