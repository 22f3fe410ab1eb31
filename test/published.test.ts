// Figures that others have published, each with its source. None was made by this project.
import { expect, test } from 'vitest';
import { magnitude, radians, real } from '../src/base/numbers.ts';
import { fresnel } from '../src/physics/material/fresnel.ts';
import { runJson } from './support/cli.ts';

const within = (figures, digits) => figures.map((figure) => expect.closeTo(figure, digits));

// M. M. Weiner and G. A. Robertshaw, Coherent Scatter of Microwaves from Moderately Rough Surfaces, MITRE MTR-8299
// (ESD-TR-81-147), 1981, Table 1: coherent power in dB, as printed. Left out are its three misprints: normal at π/4
// and at π, and exponential at 2π.
test.each([
  ['normal', 'pi/2,2pi', [-10.72, -171.45]],
  ['pseudo-exponential', 'pi/4,pi/2,pi,2pi', [-2.24, -6.34, -13.19, -21.55]],
  ['exponential', 'pi/4,pi/2,pi', [-2.33, -6.98, -15.47]],
])("the report's Table 1, for %s heights at √g = %s", async (model, roughness, printed) => {
  const { rows } = await runJson(`theory --model ${model} --roughness ${roughness}`);
  expect(rows.map(({ powerDb }) => powerDb)).toEqual(within(printed, 2));
});

// The tests of Mitsuba 3: github.com/mitsuba-renderer/mitsuba3, src/render/tests/test_fresnel.py, test01_fresnel.
// It gives the coefficients' sizes, and credits HyperPhysics.
test.each([
  ['into glass', 45, 1.5, [0.3033370452904235, 0.09201336304552442]],
  ['out of glass', 10, 1 / 1.5, [0.20949431963852014, 0.19046797197779405]],
])("Fresnel's coefficients %s at an incidence of %d°, in h and v", (_, incidence, index, published) => {
  const sizeOf = (channel) => magnitude(fresnel(real(index ** 2), channel, radians(90 - incidence)));
  expect(['h', 'v'].map(sizeOf)).toEqual(within(published, 12));
});

// The LF/MF ground-wave model of NTIA's Institute for Telecommunication Sciences: github.com/NTIA/LFMF,
// tests/data/ValidationExampleLFMFSmoothEarth.csv. These are basic losses in dB, from rows that it sums by the residue
// series. Both antennas stand on a sea of ε = 80 and 1 S/m, in v, under a surface refractivity of 315.
test.each([
  [30, [132.549657, 150.938251, 180.414738]],
  [10, [97.588947, 112.712494, 133.573358]],
])("Fock's series gives the ground wave of %d MHz at 50, 100 and 200 km", async (megahertz, losses) => {
  const kFactor = 6370 / 6371 / (1 - 0.04665 * Math.exp(0.005577 * 315));
  const { rows } = await runJson(
    `link --method residue-series --frequency ${megahertz}MHz --range 50km,100km,200km --k-factor ${kFactor}`,
    ...'--permittivity 80,0 --conductivity 1 --polarization v --tx-height 1mm --rx-height 1mm --rms-height 0'.split(
      ' ',
    ),
  );
  // That model gives free space's loss to a flat conductor, over which the field is doubled.
  const lossOf = ({ range, factorDb }) =>
    20 * Math.log10((2 * 4 * Math.PI * range * megahertz * 1e6) / 299_792_458) - factorDb;
  expect(rows.map(lossOf)).toEqual(within(losses, 2));
});

// The Snow Microwave Radiative Transfer model's IEM of Fung and others (1992): github.com/smrt-model/smrt,
// smrt/interface/test_iem_fung92.py. σ⁰ in dB, at incidences of 30°, 50° and 60°, with that test's own tolerance.
test.each([
  ['vv', [-20.25297061, -24.35232625, -26.74346526]],
  ['hh', [-22.10327899, -28.69367149, -32.53013663]],
])("IEM gives SMRT's backscatter in %s", async (channel, published) => {
  const { rows } = await runJson(
    `theory --backscatter --polarization ${channel} --grazing 60,40,30 --frequency 2.2GHz --permittivity 3,0.1`,
    ...'--model normal --spectrum exponential --rms-height 4.29mm --correlation-length 3cm'.split(' '),
  );
  published.forEach((figure, n) => expect(Math.abs(rows[n].iemDb - figure)).toBeLessThan(0.01));
});
