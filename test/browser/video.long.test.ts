import { expect, test } from 'vitest';
import { COARSE, linkTo, useExplorer } from './explorer.ts';
import { choose, recordFilm } from './videos.ts';

const open = useExplorer(COARSE);

test('a film tells of the warnings that it passed, refuses a blank picture, and keeps its choices', async () => {
  const explorer = await open(linkTo({ size: 64, patches: 2, view: 'waves', correlationLength: 0.06 }));
  const { page } = explorer;
  await explorer.settled();
  await recordFilm(page, { What: 'Roughness sweep', 'From √g': 0, 'To √g': 30, Seconds: 0.1 });
  const told = await page.textContent('#messages .problem');
  expect(told).toMatch(/is made.* warning for 2 of its frames\. At √g = 15\.00: .*(converge|add up)/);

  const dialog = await choose(page);
  const values = ['What', 'To √g', 'Seconds'].map((label) => dialog.getByLabel(label).inputValue());
  expect(await Promise.all(values)).toEqual(['sweep', '30', '0.1']);
  await dialog.getByLabel('Seconds').fill('2 s');
  await dialog.getByText('2 s, 60 frames').waitFor();
  await page.keyboard.press('Escape');

  const tooLow = linkTo({ size: 64, patches: 2, colour: 'current', grazing: 10 });
  await page.evaluate((link) => (location.hash = link), tooLow);
  await explorer.drawn();
  await choose(page, { What: 'Orbit', Seconds: 0.1 });
  await dialog.getByRole('button', { name: 'Record' }).click();
  await dialog.getByText(/could not be made\. No current is shown\./).waitFor();
});
