import type { Backend } from '../../backend/backend.ts';
import { FORMAT_VERSION, type SurfaceReport } from '../../backend/report.ts';
import { LEVELLING_PARAMETERS, readParameters } from '../../parameters/schema.ts';
import type { AnalyzeOptions } from '../../parameters/studies.ts';
import { TABLE_ROUGHNESSES } from '../../physics/scattering/measurements.ts';
import type { HeightMap } from '../../physics/surface/height-map.ts';
import { coherentDb, HEIGHT_MODELS, type HeightModel } from '../../physics/surface/height-models.ts';
import { describeMap, type MapDescription } from './describe-map.ts';
import { mapCurve, type MapCurvePoint } from './map-curve.ts';
import { levellingOf, prepareMap, type Levelling } from './prepare-map.ts';

export interface AnalysisRow extends MapCurvePoint {
  /** Each model's coherent power, in dB. */
  theory: Record<HeightModel, number>;
}

export interface AnalysisReport extends SurfaceReport<Levelling>, MapDescription {
  rows: AnalysisRow[];
}

export function planAnalysis(options: AnalyzeOptions): Levelling {
  return levellingOf(readParameters(options, LEVELLING_PARAMETERS));
}

export async function analyze(
  backend: Backend,
  map: HeightMap,
  levelling: Levelling,
): Promise<AnalysisReport> {
  const prepared = prepareMap(map, levelling);
  const { warnings, ...description } = describeMap(prepared, levelling);
  // No wavelength gives a flat map these roughnesses.
  const unmeasured = { powerDb: null, standardError: null, noiseFloorDb: null };
  const curve =
    prepared.heightUnit > 0
      ? await mapCurve(backend, prepared.patch, TABLE_ROUGHNESSES)
      : TABLE_ROUGHNESSES.map((roughness) => ({ roughness, ...unmeasured }));
  const theoryAt = (roughness: number): AnalysisRow['theory'] =>
    Object.fromEntries(
      HEIGHT_MODELS.map((model) => [model, coherentDb(model, roughness)]),
    ) as AnalysisRow['theory'];
  return {
    version: FORMAT_VERSION,
    warnings: [...(map.warnings ?? []), ...warnings],
    parameters: { ...levelling },
    backend: backend.info,
    ...description,
    rows: curve.map((point) => ({ ...point, theory: theoryAt(point.roughness) })),
  };
}
