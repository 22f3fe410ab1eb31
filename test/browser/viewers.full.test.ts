import { resolve } from 'node:path';
import { build } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { runJson } from '../support/cli.ts';
import { COARSE, useExplorer } from './explorer.ts';
import { trackLive } from './viewers/live.ts';

const site = resolve('test-output/viewers');
const SMALL = { size: 64, patches: 8, correlationLength: 0.06 };
const SETTINGS = {
  one: { ...SMALL, view: 'reflection', model: 'normal', rmsHeight: 0.002 },
  other: { ...SMALL, view: 'density', rmsHeight: 0.004, grazing: 40 },
};

beforeAll(() =>
  build({
    configFile: resolve('vite.config.ts'),
    root: 'test/browser/viewers',
    logLevel: 'error',
    build: {
      outDir: site,
      emptyOutDir: true,
      minify: false,
      reportCompressedSize: false,
      // These workers would take half of the build's time.
      rolldownOptions: { external: /(cpu-worker|views\/file\/content)\.ts/ },
    },
  }),
);
const open = useExplorer({ site, ...COARSE });

test('two viewers show their own numbers at once, and leave nothing behind', async () => {
  const explorer = await open('', { init: trackLive });
  const { page } = explorer;
  // The test's own tools listen and set timers too, but only in a world of their own.
  const live = () => page.evaluate(() => window.live().toSorted());
  const before = await live();
  const viewers = await page.evaluateHandle(
    (all) =>
      Object.fromEntries(Object.entries(all).map(([id, settings]) => [id, window.mount(id, settings)])),
    SETTINGS,
  );
  const update = (id, changes) =>
    viewers.evaluate((all, args) => all[args.id].update(args.changes), { id, changes });
  const dispose = (id) =>
    viewers.evaluate((all, own) => all[own].dispose().then(() => document.getElementById(own).remove()), id);
  const expectOwnNumbers = async (id, heading, grazing) => {
    await page.waitForSelector(`#${id} .viewer[aria-busy=false] .panes[aria-busy=false]`);
    expect(await page.textContent(`#${id} #view h2`)).toMatch(heading);
    expect(await page.textContent(`#${id} .labels .source`)).toBe(`Source ${grazing}°`);
    const [line] = (await viewers.evaluate((all, own) => all[own].command, id)).split('\n');
    const { rows } = await runJson(`${line.replace('roughcast ', '')} --backend cpu`);
    const [db] = await explorer.numbers(`#${id} #split-receiver .coherent`);
    expect(Math.abs(db - rows[0].coherentDb)).toBeLessThan(0.06);
    return db;
  };

  const one = await expectOwnNumbers('one', 'mirror', 30);
  expect(await expectOwnNumbers('other', 'rms height', 40)).toBeLessThan(one - 1);
  expect(await live()).toEqual(
    expect.arrayContaining(['GPUBuffer', 'GPUTexture', 'ResizeObserver', 'Worker', 'requestAnimationFrame']),
  );

  // These views have listeners, observers and frames of their own.
  for (const [view, selector] of Object.entries({ bench: '.bench', link: '.path-fields', waves: '.waves' })) {
    await update('one', { view });
    await page.waitForSelector(`#one ${selector}`, { state: 'attached' });
  }
  // Each goes in the middle of its work, and the first must not disturb the second's.
  await update('other', { grazing: 50 });
  await dispose('one');
  await expectOwnNumbers('other', 'rms height', 50);
  await update('other', { view: 'lobe', playing: true, patches: 1e6 });
  await page.waitForSelector('#other .labels .guide', { state: 'attached' });
  await dispose('other');
  expect(await live()).toEqual(before);
  expect(
    await viewers.evaluate((all) => Object.values(all).map(({ store }) => store.listeners.size)),
  ).toEqual([0, 0]);
});
