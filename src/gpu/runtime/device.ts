import type { BackendInfo } from '../../backend/backend.ts';

export function describeAdapter(info: GPUAdapterInfo): BackendInfo {
  const text = [info.vendor, info.architecture, info.device, info.description].join(' ');
  const driver = /swiftshader/i.test(text)
    ? 'SwiftShader'
    : /llvmpipe|lavapipe/i.test(text)
      ? 'lavapipe'
      : undefined;
  const name = info.description || [info.vendor, info.architecture, info.device].filter(Boolean).join(' ');
  return {
    kind: 'gpu',
    adapter:
      driver && !name.toLowerCase().includes(driver.toLowerCase())
        ? `${driver}, ${name}`
        : name || 'unnamed adapter',
    software: driver !== undefined || info.isFallbackAdapter || /basic render|warp/i.test(text),
  };
}

/** Asks for no limit beyond the defaults, so whatever runs on one device runs on all. */
export function requestDevice(adapter: GPUAdapter): Promise<GPUDevice> {
  const requiredFeatures = (['timestamp-query'] as const).filter((feature) => adapter.features.has(feature));
  return adapter.requestDevice({ label: 'roughcast', requiredFeatures });
}
