import { expect, test } from 'vitest';
import { counted } from '../../src/base/numbers.ts';
import { parted } from '../../src/ui/stage/labels.ts';

const ROOM = { width: 330, height: 300, em: 14 };
const antennas = (source, receiver) => [
  { kind: 'source', text: 'Source 30°', ...source },
  { kind: 'receiver', text: 'Receiver 30°, azimuth 180°', ...receiver },
];
const below = (labels) => labels.filter(({ isBelow }) => isBelow).map(({ kind }) => kind);

test('antennas that meet at a scene’s edge keep their rings apart, and their words on two sides', () => {
  const labels = parted(antennas({ x: 0.15, y: 0.4 }, { x: 0.15, y: 0.4 }), ROOM);
  expect(below(labels)).toEqual(['source']);
  expect((labels[1].x - labels[0].x) * ROOM.width).toBeGreaterThan(2 * ROOM.em);
  expect(labels[1].lead).toBeLessThan(0.5);
});

test('only words that would meet make way, and the lower antenna’s do', () => {
  expect(below(parted(antennas({ x: 0.1, y: 0.4 }, { x: 0.9, y: 0.4 }), ROOM))).toEqual([]);
  expect(below(parted(antennas({ x: 0.4, y: 0.2 }, { x: 0.5, y: 0.6 }), ROOM))).toEqual([]);
  expect(below(parted(antennas({ x: 0.3, y: 0.45 }, { x: 0.6, y: 0.4 }), ROOM))).toEqual(['source']);
});

test('one of a thing is singular', () => {
  const words = [counted(1, 'patch'), counted(2, 'patch'), counted('1', 'sea'), counted('1.5', 'sample')];
  expect(words).toEqual(['1 patch', '2 patches', '1 sea', '1.5 samples']);
});
