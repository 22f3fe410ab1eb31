// Every real map is read and measured as reference/files.json has it.
import { reference, relativeError, roughcast, sharedPath } from '../support.js';

/** For values that may be 0: the error in units of `scale`. A null must be null. */
function scaledError(actual, expected, scale) {
  if (actual === expected) return 0;
  return typeof actual === 'number' && expected !== null ? Math.abs(actual - expected) / scale : NaN;
}

const ALARM = /stray-values|absurd-slopes|subatomic-heights|last-row-cut|line-left-out|depth-turned-over/;

function analysisErrors(report, { grid, heights, fits }) {
  const distanceOf = (name) => report.fits.find(({ model }) => model === name)?.distance;
  return [
    ...['nx', 'ny', 'voids'].map((key) => scaledError(report.grid[key], grid[key], 1)),
    ...['dx', 'dy'].map((key) => relativeError(report.grid[key], grid[key])),
    ...['rms', 'min', 'max'].map((key) => scaledError(report.heights[key], heights[key], heights.rms)),
    ...['skewness', 'kurtosis'].map((key) => scaledError(report.heights[key], heights[key], 1)),
    report.warnings.filter(({ code }) => ALARM.test(code)).length,
    Math.abs(report.fits.length - fits.length),
    ...fits.map(({ model, distance }) => scaledError(distanceOf(model), distance, 1)),
  ];
}

export const checks = Object.entries(reference('files')).flatMap(([file, expected]) => {
  const analyze = (...flags) => roughcast('analyze', sharedPath('data', file), ...flags);
  return [
    { name: `analyze ${file}`, limit: 1e-6, error: () => Math.max(...analysisErrors(analyze(), expected)) },
    {
      name: `analyze ${file} --detrend mean`,
      limit: 1e-6,
      error: () => relativeError(analyze('--detrend', 'mean').heights.rms, expected.rmsWithoutDetrending),
    },
  ];
});
