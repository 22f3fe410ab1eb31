// The public names that are the same in browsers and in Node. Whatever is added here must be kept for good.
export { InputError, type Warning } from '../base/diagnostics.ts';
export type { BackendInfo } from '../backend/backend.ts';
export type { HeightMap } from '../physics/surface/height-map.ts';
export type { ReadOptions } from '../io/read-map.ts';
export type { MapFormat } from '../io/write-map.ts';
export type { AnalysisReport, AnalyzeOptions } from '../study/map/analyze.ts';
export type { GenerateOptions } from '../study/generate.ts';
export type { NamedArray } from '../study/hemisphere/arrays.ts';
export type { LinkOptions } from '../study/radio/plan.ts';
export { link, type LinkReport } from '../study/radio/link.ts';
export type { ScatterOptions } from '../study/map/scatter.ts';
export type { RunControl } from '../study/simulation/simulate.ts';
export type { SimulateOptions } from '../study/simulation/plan.ts';
export { theory, type TheoryOptions, type TheoryReport } from '../study/theory.ts';
export { readHeightMap, writeHeightMap } from './files.ts';
export type { HeightMapInput } from './given-map.ts';
export type { GenerationReport, OpenOptions, Roughcast, ScatterReport, SimulationReport } from './types.ts';
