// Each warning is tried just past its threshold and just short of it. Lengths are in wavelengths.
import { expect, test } from 'vitest';
import { generate, planGeneration } from '../../src/study/generate.ts';
import { planWarnings } from '../../src/study/simulation/warnings.ts';
import { patchOf } from '../support/surfaces.ts';
import { cpu, hemisphereOn, planNamed, scatterOn, simulateOn } from '../support/backends.ts';

/** The rule's own warnings have no single threshold. The survey tries them. */
const OF_THE_RULE = ['approximation-fails', 'diffuse-fails'];
const codesOf = (warnings) => warnings.map(({ code }) => code).filter((code) => !OF_THE_RULE.includes(code));
const planned = (options) =>
  codesOf(planWarnings(planNamed({ wavelength: 1, model: 'normal', rmsHeight: 0.05, ...options })));

test.each([
  ['short-correlation', { spacing: 0.2 }, 'correlationLength', 0.95, 1],
  ['short-correlation', { spacing: 0.2, model: 'exponential' }, 'baseLength', 0.95, 1],
  ['short-correlation', { spacing: 0.2 }, 'anisotropy', 0.12, 0.125],
  // The slope is √2·σ/ℓ for normal heights, and √3·σ/ℓ for exponential ones.
  ['steep-slopes', { grazing: 80, spacing: 0.125, size: 1024 }, 'rmsHeight', 2.3, 2.2],
  ['steep-slopes', { grazing: 80, spacing: 0.0625, size: 1024, model: 'exponential' }, 'rmsHeight', 1.9, 1.8],
  // Smith's fraction is 0.9 where tan ψ is 1.47 times the slope, here 0.1.
  ['shadowing', { rmsHeight: 0.566 }, 'grazing', 8, 9],
  ['masking', { rmsHeight: 0.566 }, 'receiverGrazing', 8, 9],
  ['coarse-grid', {}, 'correlationLength', 1.9, 2],
  ['small-patch', {}, 'correlationLength', 33, 32],
  ['small-patch', { size: '512x128', anisotropy: 2 }, 'direction', 90, 0],
  // 1% of normal steps exceed 2.58 times their rms, which is √2·σ/16.
  ['phase-aliasing', { grazing: 90 }, 'rmsHeight', 1.13, 1.07],
  // cos 30° − 1 is the cosine of 97.7°.
  ['direction-not-covered', { azimuth: 180 }, 'receiverGrazing', 82, 83],
  ['direction-not-covered', { azimuth: 180, receiverGrazing: 30 }, 'spacing', 0.5, 0.25],
  ['beam-spill', { sourceRange: 300, beamwidth: 8 }, 'size', 256, 1024],
  ['beam-too-narrow', { sourceRange: 300, size: 1024 }, 'beamwidth', 6, 7],
])('%s, with %o, is raised by %s %d and not by %d', (code, options, name, raises, passes) => {
  expect(planned({ ...options, [name]: raises })).toEqual([code]);
  expect(planned({ ...options, [name]: passes })).toEqual([]);
});

test('band-edge is raised when the lobe reaches the edge of the band', async () => {
  const options = {
    wavelength: 1,
    size: 64,
    model: 'normal',
    grazing: 80,
    correlationLength: 8,
    spacing: 2,
    patches: 4,
  };
  const codesAt = async (roughness) =>
    codesOf((await hemisphereOn(cpu, { ...options, roughness })).report.warnings);
  expect(await codesAt(4)).toContain('band-edge');
  expect(await codesAt(2)).toEqual([]);
});

test('the defaults raise none at √g = π', async () => {
  for (const model of ['exponential', 'normal', 'pseudo-exponential']) {
    expect((await simulateOn(cpu, { model, roughness: 'pi', patches: 1 })).warnings).toEqual([]);
  }
  expect((await hemisphereOn(cpu, { roughness: 'pi', patches: 1, shadowing: true })).report.warnings).toEqual(
    [],
  );
});

test('the roughest of a list decides', () => {
  expect(planned({ rmsHeight: [0.05, 0.566, 0.05], grazing: 8 })).toEqual(['shadowing']);
});

test.each([
  [[], {}, {}],
  [['short-correlation'], { rmsHeight: 0.05 }, { wavelength: 6 }],
  [['steep-slopes'], { rmsHeight: 1.4 }, { wavelength: 3, grazing: 70, receiverGrazing: 70 }],
  [['shadowing'], {}, { grazing: 4 }],
  [['shadowing'], {}, { grazing: 4, shadowing: true }],
  [['masking'], {}, { receiverGrazing: 4, shadowing: true }],
  [['coarse-grid'], { correlationLength: 1.5, rmsHeight: 0.05 }, {}],
  [['small-patch'], { correlationLength: 16 }, {}],
  [['phase-aliasing'], {}, { wavelength: 0.1 }],
])('a given map raises %j for %o seen with %o', async (codes, surface, view) => {
  const plan = planGeneration({
    wavelength: 1,
    model: 'normal',
    size: 128,
    correlationLength: 4,
    rmsHeight: 0.25,
    ...surface,
  });
  const { report } = await scatterOn(cpu, (await generate(cpu, plan)).map, view);
  expect(codesOf(report.warnings)).toEqual(codes);
});

test('a flat map raises none', async () => {
  expect(
    (
      await scatterOn(
        cpu,
        patchOf(9, 9, () => 3),
        { shadowing: true },
      )
    ).report.warnings,
  ).toEqual([]);
});

test.each([
  [[], {}],
  [['small-patch'], { spacing: '1um', rmsHeight: '100nm' }],
  [['coarse-grid'], { spacing: 1, rmsHeight: 0.5 }],
])('generate raises %j for %o', async (codes, options) => {
  const { report } = await generate(cpu, planGeneration({ size: 128, ...options }));
  expect(codesOf(report.warnings)).toEqual(codes);
});

test('edge-diffraction is raised where softer edges give another σ⁰, and not where they give the same', async () => {
  const surface = {
    wavelength: 1,
    size: 128,
    spacing: 0.25,
    correlationLength: 4,
    model: 'normal',
    grazing: 41,
    rmsHeight: 0.3,
  };
  const both = (view) =>
    Promise.all(
      ['uniform', 'gaussian'].map((illumination) =>
        simulateOn(cpu, { ...surface, ...view, illumination, patches: 64 }),
      ),
    );
  const gapDb = ([hard, soft]) => Math.abs(hard.rows[0].sigma0Db - soft.rows[0].sigma0Db);

  const back = await both({ azimuth: 180 });
  expect(gapDb(back)).toBeGreaterThan(40);
  expect(back.map(({ warnings }) => codesOf(warnings))).toEqual([['edge-diffraction'], ['edge-diffraction']]);

  const forward = await both({ receiverGrazing: 52 });
  // Four standard errors of the ratio of two means of 64 speckles.
  expect(gapDb(forward)).toBeLessThan(4 * 4.34 * Math.sqrt(2 / 64));
  expect(forward.flatMap(({ warnings }) => warnings)).toEqual([]);

  const { map } = await generate(cpu, planGeneration(surface));
  const { report } = await scatterOn(cpu, map, { grazing: 41, azimuth: 180 });
  expect(codesOf(report.warnings)).toContain('edge-diffraction');
});
