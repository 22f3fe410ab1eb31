// The public names that are the same in browsers and in Node. Whatever is added here must be kept for good.
export { InputError, type Warning } from '../physics/diagnostics.ts';
export type { BackendInfo } from '../physics/backend.ts';
export type { HeightMap } from '../physics/height-map.ts';
export type { ReadOptions } from '../io/read-map.ts';
export type { MapFormat } from '../io/write-map.ts';
export type { AnalysisReport, AnalyzeOptions } from '../study/analyze.ts';
export type { GenerateOptions } from '../study/generate.ts';
export type { NamedArray } from '../study/hemisphere-arrays.ts';
export type { LinkOptions } from '../study/link-setup.ts';
export { link, type LinkReport } from '../study/link.ts';
export type { ScatterOptions } from '../study/scatter.ts';
export type { RunControl } from '../study/simulate.ts';
export type { SimulateOptions } from '../study/simulation-plan.ts';
export { theory, type TheoryOptions, type TheoryReport } from '../study/theory.ts';
export { readHeightMap, writeHeightMap } from './files.ts';
export type { HeightMapInput } from './given-map.ts';
export type { GenerationReport, OpenOptions, Roughcast, ScatterReport, SimulationReport } from './types.ts';
