import { expect, test } from 'vitest';
import { VIEW_NAMES } from '../../src/ui/state/state.ts';
import { MODELS } from '../support/surfaces.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer(COARSE);

function countResources() {
  const live = (window.live = new Set());
  for (const [method, kind] of [
    ['createBuffer', GPUBuffer],
    ['createTexture', GPUTexture],
  ]) {
    const [create, { destroy }] = [GPUDevice.prototype[method], kind.prototype];
    GPUDevice.prototype[method] = function (...args) {
      const made = create.apply(this, args);
      live.add(made);
      return made;
    };
    kind.prototype.destroy = function () {
      live.delete(this);
      destroy.call(this);
    };
  }
}

test(
  '500 changes of size, model and view leave no buffer or texture behind',
  { timeout: 600_000 },
  async () => {
    const start = linkTo({ patches: 2 });
    const explorer = await open(start, { init: countResources, viewport: { width: 900, height: 540 } });
    const { page } = explorer;
    const atRest = async () => {
      await explorer.settled();
      await page.waitForFunction(() => ![...window.live].some(({ label }) => label === 'params'));
      return page.evaluate(() => [...window.live].map((made) => made.constructor.name).sort());
    };
    const before = await atRest();
    expect(new Set(before)).toEqual(new Set(['GPUBuffer', 'GPUTexture']));

    for (let change = 0; change < 500; change++) {
      const link = linkTo({
        patches: 2,
        size: 64 << (change % 2),
        model: MODELS[change % 3],
        view: VIEW_NAMES[Math.floor(change / 5) % VIEW_NAMES.length],
      });
      await page.evaluate(
        (hash) => (history.replaceState(null, '', hash), dispatchEvent(new PopStateEvent('popstate'))),
        link,
      );
      // Most changes cut the last one's work short, and some let it finish.
      await (change % 5 === 4 ? explorer.settled() : page.waitForTimeout(60));
    }
    await page.evaluate((hash) => (location.hash = hash), start);
    expect(await atRest()).toEqual(before);
  },
);
