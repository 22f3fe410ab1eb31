import { readdirSync, readFileSync } from 'node:fs';
import { DOMParser } from 'linkedom';
import { expect, test } from 'vitest';
import { sweepOf } from '../../src/charts/quantities.ts';
import { expectRefusal, run, runJson, spawnCommand } from '../support/cli.ts';
import { ascText, scratchFolder } from '../support/files.ts';

const SMALL = '--backend cpu --size 64 --patches 4';

function read(file) {
  const text = readFileSync(file, 'utf8');
  expect(text).not.toMatch(/var\(|NaN|undefined|Infinity/);
  const picture = new DOMParser().parseFromString(text, 'image/svg+xml');
  return { text, picture, words: [...picture.querySelectorAll('text')].map((node) => node.textContent) };
}

async function plotOf(line, ...more) {
  const file = scratchFolder()('chart.svg');
  return { report: await runJson(line, ...more, '--plot', file), ...read(file) };
}

test('the built command draws Table 1 with its measurements, on white', () => {
  const file = scratchFolder()('table.svg');
  expect(spawnCommand('theory --plot', [file]).status).toBe(0);
  const { text, picture, words } = read(file);
  expect(text).toMatch(/^<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/);
  expect(picture.querySelector('rect').getAttribute('fill')).toBe('#ffffff');
  expect(words).toEqual(expect.arrayContaining(['Normal theory', 'Measured at sea', 'Roughness √g']));
});

test('the longest sweep is the axis, and what follows from another quantity makes no series', () => {
  const places = [3, 6].flatMap((wind) =>
    [10, 20, 30].map((grazing) => ({ wind, grazing, receiverGrazing: grazing, rmsHeight: wind / 9 })),
  );
  expect(sweepOf(places)).toEqual({ axis: 'grazing', series: ['wind'] });
});

test('in backscatter the points are the diffuse σ⁰ of the rows, beside theory and IEM', async () => {
  const { report, picture, words } = await plotOf(
    `simulate ${SMALL} --backscatter --material wet --model normal --polarization hh,vv --grazing 70,80,85 --roughness 0.5 --correlation-length 1lambda --spacing 0.25lambda --method small-slope`,
  );
  expect(words).toEqual(
    expect.arrayContaining(['Diffuse σ⁰ (dB)', 'Grazing angle (°)', 'hh', 'vv', 'Theory', 'IEM']),
  );
  const heights = [...picture.querySelectorAll('.series-0 circle')].map((dot) =>
    Number(dot.getAttribute('cy')),
  );
  const levels = report.rows.filter((row) => row.polarization === 'hh').map((row) => row.diffuseSigma0Db);
  const between = ([first, middle, last]) => (middle - first) / (last - first);
  expect(between(heights)).toBeCloseTo(between(levels), 3);
});

test('merged shards are drawn with their noise floor', async () => {
  const shard = JSON.stringify(await runJson(`simulate ${SMALL}`));
  const { words } = await plotOf('merge', scratchFolder({ 'a.json': shard })('a.json'));
  expect(words).toEqual(expect.arrayContaining(['Noise floor', 'Lost in noise', 'Theory']));
});

test.each(['analyze', 'scatter --method kirchhoff --frequency 1GHz,2GHz'])(
  '%s keeps a file’s name as text',
  async (command) => {
    const name = "a&b'.asc";
    const hill = ascText([
      [1, 5, 2],
      [4, -1, 3],
      [0, 2, 7],
    ]);
    const { text, words } = await plotOf(`${command} --backend cpu`, scratchFolder({ [name]: hill })(name));
    expect(words[1]).toContain(name);
    expect(text).toContain('a&amp;b');
  },
);

test('a path shows only the models asked for, and an empty channel draws no point', async () => {
  const { words } = await plotOf('link --method two-ray --model normal');
  expect((await plotOf('link')).words).toContain('Solved wave');
  expect([words.includes('Normal'), words.includes('Exponential')]).toEqual([true, false]);
  const { picture } = await plotOf(`simulate ${SMALL} --method kirchhoff --material sea --polarization hv`);
  expect(picture.querySelector('.series-0 circle')).toBeNull();
});

test('the file is checked first, and replaced only with --force', async () => {
  const path = scratchFolder({ 'old.svg': 'old' });
  expectRefusal(await run('simulate --patches 10000000 --plot', path('old.svg')), /--force/);
  expectRefusal(await run('theory --plot', path('new.png')), /must end in \.svg/);
  expectRefusal(await run('link --range 1km --plot', path('new.svg')), /Sweep one/);
  expect([readdirSync(path()), readFileSync(path('old.svg'), 'utf8')]).toEqual([['old.svg'], 'old']);
  await runJson('theory --force --plot', path('old.svg'));
  expect(read(path('old.svg')).words).toContain('Normal theory');
});
