// The closed forms of a radio path, against each other and against values solved elsewhere.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { airy } from '../../src/physics/math/airy.ts';
import { faddeeva } from '../../src/physics/math/faddeeva.ts';
import { levelsOf } from '../../src/physics/radio/rice.ts';
import { mirrorHeight } from '../../src/physics/radio/sea-mirror.ts';
import { planLink } from '../../src/study/radio/choose.ts';
import { link } from '../../src/study/radio/link.ts';
import { readRequest } from '../../src/study/radio/request.ts';
import { distance, randomValues, range, SEEDED } from '../support/numbers.ts';
import { amplitudeOf, ordinary, power, surfaces } from './any-link.ts';

const levels = (options) => link(options).rows.map(({ factorDb }) => factorDb);
const near = (values, decimals) => values.map((value) => expect.closeTo(value, decimals));
const methodsOf = (options, extras) =>
  planLink(readRequest(options, extras)).choices.map(({ method }) => method?.name);
const clearOfWaves = ordinary.filter(({ seaState }) => seaState < 6);

test("Airy's and Faddeeva's functions have SciPy's values, in each of their forms", () => {
  const ai = (re, im) => {
    const { value, exponent } = airy({ re, im });
    return [value.re, value.im].map((part) => part * Math.exp(exponent));
  };
  expect(ai(1, 2)).toEqual(near([-0.219386255, -0.175385911], 7));
  expect(ai(6, 7)).toEqual(near([0.000750819868, 0.000618522929], 10));
  expect(ai(-9, 1)).toEqual(near([-0.404830098, -3.24013107], 6));
  expect(Object.values(faddeeva({ re: 1, im: 2 }))).toEqual(near([0.2184926, 0.0929978], 5));
  expect(Object.values(faddeeva({ re: 5, im: 0.1 }))).toEqual(near([0.0024069, 0.1151944], 5));
  expect(Object.values(faddeeva({ re: 4, im: -1 }))).toEqual(near([-0.0362815, 0.1358396], 5));
});

test('a smooth sphere is met up to and past its horizon, and with a surface wave', () => {
  // By Fock's series, summed by another program.
  expect(levels({ range: '25km,30km,31km,40km', rmsHeight: 0 })).toEqual(
    near([-4.28, -12.39, -14.13, -30.55], 1),
  );
  const vhf = { frequency: '150MHz', polarization: 'v', txHeight: 2, range: '10km', permittivity: [72, 570] };
  expect(levels({ ...vhf, rmsHeight: 0 })).toEqual(near([-30.58], 1));
});

test('where rays are chosen and the series can be summed too, they agree', () => {
  const paths = fc.record({
    ...surfaces,
    earth: fc.constant('spherical'),
    frequency: power(7, 10),
    txHeight: power(0, 2),
    rxHeight: power(0, 1.5),
  });
  let compared = 0;
  fc.assert(
    fc.property(paths, (path) => {
      const options = { ...path, rmsHeight: 0, range: '1km:20km:24' };
      const series = planLink(readRequest({ ...options, method: 'residue-series' })).choices;
      planLink(readRequest(options)).choices.forEach(({ method, estimate }, n) => {
        if (method?.name !== 'solved-rays' || series[n].fault) return;
        expect(Math.abs(estimate.amplitude / series[n].estimate.amplitude - 1)).toBeLessThan(0.02);
        compared++;
      });
    }),
    { ...SEEDED, numRuns: 15 },
  );
  expect(compared).toBeGreaterThan(20);
});

// Of 200 profiles at 1°, by an independent march in f64.
test.each([
  [Math.PI / 4, { re: 0.492, im: -0.41 }, 0.004],
  [Math.PI / 2, { re: -0.049, im: -0.356 }, 0.007],
  [Math.PI, { re: -0.095, im: 0.032 }, 0.008],
])("the sea's table has the coherent amplitude at a √g of %f", (roughness, expected, own) => {
  const grazing = Math.PI / 180;
  const { height, error } = mirrorHeight(
    { height: roughness / (2 * Math.sin(grazing)), steepness: 0.0402 },
    grazing,
  );
  const size = Math.exp(roughness * height.im);
  const amplitude = {
    re: size * Math.cos(roughness * height.re),
    im: -size * Math.sin(roughness * height.re),
  };
  expect(distance(amplitude, expected)).toBeLessThan(3 * Math.hypot(own, error * roughness * size));
});

test("at a steep angle a sea's amplitude is Kirchhoff's, and the reflected ray spreads further", () => {
  // The rays are 13 and 15 m long, which is 20 wavelengths apart, and sin ψ is 0.6.
  const path = { txHeight: 7, rxHeight: 2, range: 12, wavelength: 0.1, ground: 'conductor', earth: 'flat' };
  const [row] = link({ ...path, rmsHeight: 0.02 }).rows;
  const chi = Math.exp(-(row.roughness ** 2) / 2);
  // The sea's slopes of 0.1 are worth a few percent of χ at this angle.
  expect(Math.abs(amplitudeOf(row) - (1 - (chi * 13) / 15))).toBeLessThan(0.05 * chi);
  expect(amplitudeOf(link({ ...path, rmsHeight: 0 }).rows[0])).toBeCloseTo(2 / 15, 9);
});

test('swapping the antennas, adding a row and scaling every length change nothing', () => {
  fc.assert(
    fc.property(clearOfWaves, power(3, 4.7), (sea, far) => {
      const { seaState: _, ground: __, frequency, ...rest } = sea;
      const { rmsHeight } = link({ seaState: sea.seaState, method: 'two-ray' }).parameters;
      const path = {
        ...rest,
        permittivity: [60, 40],
        wavelength: 3e8 / frequency,
        rmsHeight,
        range: far,
        kFactor: 1,
      };
      const [level] = levels(path);
      expect(levels({ ...path, txHeight: path.rxHeight, rxHeight: path.txHeight })).toEqual(near([level], 5));
      const [{ estimate }] = planLink(readRequest({ ...path, rxHeight: [path.rxHeight, 100] })).choices;
      expect(20 * Math.log10(estimate.amplitude)).toBeCloseTo(level, 9);
      const lengths = ['wavelength', 'rmsHeight', 'range', 'txHeight', 'rxHeight', 'kFactor'];
      expect(
        levels({ ...path, ...Object.fromEntries(lengths.map((name) => [name, 3 * path[name]])) }),
      ).toEqual(near([level], 4));
    }),
    { ...SEEDED, numRuns: 15 },
  );
});

test.each([
  { range: '1km:12km' },
  { rxHeight: '3:40', range: 5000, polarization: 'v' },
  { range: '200:3km', frequency: '3GHz', seaState: 2 },
])('the deepest fade found from the two ends of %o is that of a fine sweep', (path) => {
  const [axis] = Object.keys(path);
  const over = (count) => link({ ...path, [axis]: `${path[axis]}:${count}` });
  const [fade] = over(2).fades;
  const held = over(200).rows.filter(({ floorDb }) => floorDb !== null);
  expect(fade.factorDb).toBeLessThan(Math.min(...held.map(({ factorDb }) => factorDb)) + 0.05);
  expect(levels({ ...path, [axis]: fade.at })).toEqual([fade.factorDb]);
});

test('auto takes the cheapest method that holds, row by row', () => {
  expect(methodsOf({ range: '5km,30km,60km' })).toEqual(['solved-rays', 'residue-series', 'residue-series']);
  expect(methodsOf({ range: '50,20km', duct: 10, rmsHeight: 0, frequency: '1GHz' })).toEqual([
    'solved-rays',
    'parabolic',
  ]);
  expect(methodsOf({ range: '5km', model: 'exponential' })).toEqual(['parabolic']);
  expect(methodsOf({ range: '5km', model: 'exponential', rmsHeight: '5mm' })).toEqual(['solved-rays']);
  expect(methodsOf({ range: '5km', patches: 4 })).toEqual(['parabolic']);
  // The first is too steep to march, and the last too long.
  expect(methodsOf({ range: '50,2km,9000km', patches: 4 })).toEqual([
    'solved-rays',
    'parabolic',
    'residue-series',
  ]);
  // Spikes hide the flats from which exponential heights would reflect.
  expect(methodsOf({ range: '2km,5km', spectrum: 'gaussian' })).toEqual([undefined, undefined]);
});

test('a sea far past the table reflects nothing at a steep angle, and has only a bound far beyond the horizon', () => {
  const [near, far] = link({ seaState: 8, range: '500,200km' }).rows;
  expect(near.factorDb).toBeCloseTo(0, 2);
  expect(far).toMatchObject({ method: 'residue-series', factorDb: null, pathLossDb: null });
  expect(far.floorDb).toBeLessThan(-100);
});

test('with no device, a row that needs the march has no number', () => {
  const { rows, warnings } = link({ range: '50,20km', duct: 10, rmsHeight: 0, frequency: '1GHz' });
  expect(rows[1]).toMatchObject({ method: null, factorDb: null });
  expect(warnings).toMatchObject([{ code: 'no-method', remedies: [] }]);
});

test('a sea has normal heights and one σ, and a terrain is ground', () => {
  const { parameters, rays, surface } = readRequest({
    method: 'parabolic',
    spectrum: 'elfouhaily',
    wind: 10,
  });
  expect(parameters.model).toBe('normal');
  expect(rays.parameters.rmsHeight).toBeCloseTo(0.659, 3);
  expect(surface.setUp({ size: [4096, 1], spacing: [0.5, 0.5] }).levels[0].rmsHeight).toBeCloseTo(0.659, 2);
  expect(readRequest({ spectrum: 'gaussian' }).parameters.model).toBe('exponential');
  const terrain = { nx: 2, ny: 1, dx: 1000, heights: Float64Array.of(0, 5) };
  expect(readRequest({}, { terrain }).parameters.ground).toBe('medium');
});

test('an ensemble gives only the levels that it can tell', () => {
  const told = (count, flicker) => {
    const noise = randomValues(2 * count, 3);
    const fields = range(count).map((n) => ({
      re: 1 + flicker * noise[2 * n],
      im: flicker * noise[2 * n + 1],
    }));
    const { exceededDb } = levelsOf(fields);
    return Object.keys(exceededDb).filter((share) => exceededDb[share] !== null);
  };
  expect([told(2, 0.01), told(4, 1), told(32, 1), told(320, 1)].map(({ length }) => length)).toEqual([
    0, 2, 3, 4,
  ]);
  expect(told(4, 0.01)).toHaveLength(4);
});
