import { FORMAT_VERSION, type Report } from '../backend/report.ts';
import { readParameters } from '../parameters/schema.ts';
import { THEORY_PARAMETERS, type TheoryOptions } from '../parameters/studies.ts';
import { MEASUREMENTS, TABLE_ROUGHNESSES, type Measurement } from '../physics/scattering/measurements.ts';
import {
  coherentAmplitude,
  coherentDb,
  HEIGHT_MODELS,
  type CurveModel,
} from '../physics/surface/height-models.ts';
import { levelsOf } from './setup/roughness.ts';
import { specularOf } from './setup/stations.ts';

/** In degrees. There a sea with an rms slope of 0.1 is about 70% lit, by Smith's formula. */
const LOW_GRAZING = 5;
/** Under this √g, roughness takes about 1 dB or less, whatever is in shadow. */
const SLIGHT_ROUGHNESS = 0.5;

export interface TheoryRow {
  /** A model's name, or `shape-ν` for the `shape` option. */
  model: string;
  roughness: number;
  /** With the `rmsHeight` option. */
  rmsHeight?: number;
  amplitude: number;
  power: number;
  powerDb: number;
}

export interface TheoryReport extends Report {
  rows: TheoryRow[];
  measurements: Measurement[];
}

/** The coherent reflection of each model at each roughness, in closed form. */
export function theory(options: TheoryOptions = {}): TheoryReport {
  const parameters = readParameters(options, THEORY_PARAMETERS);
  const specular = specularOf(parameters);
  const levels = levelsOf(parameters, specular, TABLE_ROUGHNESSES);
  const chosen: (CurveModel | number)[] = [...(parameters.model ?? [])];
  if (parameters.shape !== undefined) chosen.push(parameters.shape);

  const rows = (chosen.length > 0 ? chosen : HEIGHT_MODELS).flatMap((model) =>
    levels.map(({ roughness, rmsHeight }) => {
      const amplitude = coherentAmplitude(model, roughness);
      return {
        model: typeof model === 'number' ? `shape-${model}` : model,
        roughness,
        ...(parameters.rmsHeight && { rmsHeight }),
        amplitude,
        power: amplitude ** 2,
        powerDb: coherentDb(model, roughness),
      };
    }),
  );
  const isShadowed =
    specular.grazing < LOW_GRAZING && levels.some(({ roughness }) => roughness > SLIGHT_ROUGHNESS);
  const message = `Under ${LOW_GRAZING}° the crests of a real sea hide its troughs. The models leave that out, so the true reflection is likely stronger.`;
  const warnings = isShadowed ? [{ code: 'shadowing', message }] : [];
  return { version: FORMAT_VERSION, warnings, rows, measurements: structuredClone([...MEASUREMENTS]) };
}
