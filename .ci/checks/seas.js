// The spectra of seas, against reference/waves.json.
import { reference, relativeError, source } from '../support.js';

const { seaShape } = await source('physics/surface/seas.ts');
const { heightInWind, seaOf } = await source('study/setup/seas.ts');

export const checks = reference('waves').seas.map(
  ({ spectrum, wind, peakPeriod, rmsHeight, wavenumbers, density, spreading = [] }) => ({
    name: `${spectrum} sea${wind ? ` at ${wind} m/s` : ''}`,
    limit: 1e-4,
    error: () => {
      const sea = seaOf(
        spectrum,
        { wind, rmsHeight: wind ? heightInWind(spectrum, wind) : rmsHeight },
        peakPeriod,
      );
      const densityAt = (wavenumber) =>
        (sea.rmsHeight ** 2 / sea.peak) * seaShape(sea).density(wavenumber / sea.peak);
      return Math.max(
        relativeError(sea.rmsHeight, rmsHeight),
        ...density.map((value, n) => relativeError(densityAt(wavenumbers[n]), value)),
        ...spreading.map((value, n) =>
          relativeError(seaShape(sea).spreading(wavenumbers[n] / sea.peak), value),
        ),
      );
    },
  }),
);
