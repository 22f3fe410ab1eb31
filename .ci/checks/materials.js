// The factors, IEM and the simulated backscatter of reference/waves.json.
import { reference, roughcast, source } from '../support.js';

const { factors, backscatter } = reference('waves');
const { factorFor, kirchhoffFactor, smallSlopeFactor } = await source('physics/scattering/factors.ts');
const FACTORS = { kirchhoff: kirchhoffFactor, 'small-slope': smallSlopeFactor };

const factorChecks = factors.flatMap(({ permittivity, grazing, receiverGrazing, azimuth, ...expected }) =>
  Object.entries(FACTORS).map(([method, factor]) => ({
    name: `${method} factors from ${grazing}° to ${receiverGrazing}°, ${azimuth}°`,
    limit: 1e-9,
    error: () =>
      Math.max(
        ...Object.entries(expected[method]).map(([channel, { re, im }]) => {
          const boundary = { kind: 'electromagnetic', permittivity, channel };
          const own = factorFor(factor, boundary, { grazing, receiverGrazing, azimuth });
          return Math.hypot(own.re - re, own.im - im);
        }),
      ),
  })),
);

const soilChecks = backscatter.flatMap(
  ({ permittivity, grazing, rmsHeight, correlationLength, sigma0Db }) => {
    const flags = `--wavelength 1 --permittivity ${permittivity.re},${permittivity.im} --grazing ${grazing} --rms-height ${rmsHeight} --correlation-length ${correlationLength} --spectrum exponential --model normal --backscatter --polarization hh,vv --method kirchhoff,small-slope --illumination gaussian --size 256 --spacing 0.04 --patches 2048 --backend gpu`;
    let rows;
    const worst = (gap) => Math.max(...(rows ??= roughcast('simulate', ...flags.split(' ')).rows).map(gap));
    return [
      {
        name: `IEM at ${grazing}°, in dB`,
        limit: 0.02,
        error: () => worst((row) => Math.abs(row.theory.iemDb - sigma0Db.iem[row.polarization])),
      },
      {
        name: `simulated σ⁰ at ${grazing}°, as a share of 0.5 dB and 3 standard errors`,
        limit: 1,
        error: () =>
          worst(
            (row) =>
              Math.abs(row.diffuseSigma0Db - sigma0Db[row.method][row.polarization]) /
              (0.5 + 3 * row.diffuseSigma0ErrorDb),
          ),
      },
    ];
  },
);

export const checks = [...factorChecks, ...soilChecks];
