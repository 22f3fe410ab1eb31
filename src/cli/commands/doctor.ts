import { adapterName } from '../../backend/backend.ts';
import { asFlag, largestFitting } from '../../backend/capacity.ts';
import { FORMAT_VERSION } from '../../backend/report.ts';
import { messageOf, warning, type Warning } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { roundedUp } from '../../base/numbers.ts';
import { picked } from '../../base/objects.ts';
import { isWrong, selfCheck, type SelfCheck } from '../../bench/self-check.ts';
import { GpuBackend } from '../../gpu/gpu-backend.ts';
import {
  BUFFER_LIMITS,
  mostFacetsWithin,
  requestDevice,
  type BufferLimits,
} from '../../gpu/runtime/device.ts';
import { findAdapters, NoDawnError, noSuchAdapter, type FoundAdapter } from '../../node/dawn.ts';
import { dawnWarnings } from '../../node/dawn-log.ts';
import type { Command } from '../command.ts';
import { significant } from '../output/format.ts';
import { allowWideVectors } from '../wide-vectors.ts';
import { LAVAPIPE_HOME } from '../../node/vulkan-drivers.js';

const LIMIT_NAMES = [
  ...BUFFER_LIMITS,
  'maxComputeInvocationsPerWorkgroup',
  'maxComputeWorkgroupStorageSize',
] as const;

interface AdapterRow {
  adapter: string;
  software: boolean;
  timestamps: boolean;
  limits: BufferLimits;
  selfCheck: SelfCheck;
}

async function examine({ adapter, info }: FoundAdapter): Promise<AdapterRow> {
  const device = await requestDevice(adapter);
  try {
    return {
      adapter: info.adapter,
      software: info.software,
      timestamps: adapter.features.has('timestamp-query'),
      limits: picked(adapter.limits, LIMIT_NAMES),
      selfCheck: await selfCheck(new GpuBackend(device)),
    };
  } finally {
    device.destroy();
  }
}

/** One faulty adapter does not hide the others. */
async function survey(
  wanted?: string,
): Promise<{ rows: AdapterRow[]; warnings: Warning[]; advice: string[] }> {
  const rows: AdapterRow[] = [];
  const warnings: Warning[] = [];
  const fail = ({ info }: FoundAdapter, fault: string): void => {
    const message = `${info.adapter} ${fault}. Update its driver, or use another --adapter or --backend cpu.`;
    warnings.push(warning('self-check-failed', message));
  };
  try {
    for await (const found of findAdapters(wanted)) {
      // The system's lavapipe can also be found as a software driver.
      if (rows.some((row) => row.adapter === found.info.adapter)) continue;
      try {
        rows.push(await examine(found));
        if (!rows.at(-1)!.selfCheck.passed) fail(found, 'gives wrong results');
      } catch (error) {
        fail(found, `could not be checked (${messageOf(error)})`);
      }
    }
  } catch (error) {
    warnings.push(warning('no-gpu', messageOf(error)));
    if (error instanceof NoDawnError)
      return { rows, warnings, advice: ['Commands run on the CPU.', error.message] };
  }
  if (wanted && rows.length + warnings.length === 0) throw noSuchAdapter(wanted);
  const logged = Array.from(dawnWarnings, (text) => `Dawn warned: ${text}`);
  return { rows, warnings, advice: [...logged, ...adviceFor(rows)] };
}

function adviceFor(rows: AdapterRow[]): string[] {
  if (rows.some((row) => !row.software)) return [];
  const advice = [
    rows.length > 0
      ? 'No hardware GPU was found.'
      : 'No working adapter was found, so commands run on the CPU.',
  ];
  if (process.platform !== 'linux') return [...advice, 'Update the graphics driver.'];
  advice.push("With a GPU, install the Vulkan loader (libvulkan1) and the GPU's Vulkan driver.");
  if (rows.some((row) => /lavapipe/i.test(row.adapter))) return advice;
  return [
    ...advice,
    'Without one, lavapipe is the fastest software adapter. With libvulkan1 installed, get it by:',
    `  micromamba create -y -p "${LAVAPIPE_HOME}" -c conda-forge mesa-lavapipe`,
  ];
}

function largestSize(limits: BufferLimits): string {
  return asFlag(largestFitting({ nx: LIMITS.largestSide, ny: LIMITS.largestSide }, mostFacetsWithin(limits)));
}

function atMost(error: number): string {
  return significant(roundedUp(error, { digits: 2 }));
}

function describe({ adapter, software, timestamps, limits, selfCheck: check }: AdapterRow): string {
  const wrong = check.kernels.filter(isWrong);
  return [
    adapterName({ adapter, software }),
    `  self-check ${check.passed ? 'passed' : 'FAILED'}: heights within ${atMost(check.heightError)} σ, ρ within ${atMost(check.rhoError)} and shadows within ${atMost(check.shadowError)} of the f64 reference`,
    ...wrong.map(
      ({ name, error, tolerance }) =>
        `  ${name} FAILED: off by ${significant(error, 2)}, where ${tolerance} is allowed`,
    ),
    `  other kernels: ${check.kernels.length - wrong.length} of ${check.kernels.length} checks passed`,
    `  device timestamps: ${timestamps ? 'yes' : 'no'}`,
    `  largest square --size: ${largestSize(limits)}`,
    ...Object.entries(limits).map(([name, value]) => `  ${name}: ${value}`),
  ].join('\n');
}

export const command: Command = {
  flags: ['adapter'],
  examples: ['doctor', 'doctor --json'],
  run: async (flags) => {
    allowWideVectors();
    const { rows, warnings, advice } = await survey(flags.adapter as string | undefined);
    const report = { version: FORMAT_VERSION, warnings, rows, advice };
    return {
      report,
      table: () => [...rows.map(describe), advice.join('\n')].join('\n\n').trim(),
      status: warnings.some(({ code }) => code === 'self-check-failed') ? 1 : 0,
    };
  },
};
