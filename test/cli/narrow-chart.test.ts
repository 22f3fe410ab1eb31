import { line } from '@observablehq/plot';
import { expect, test } from 'vitest';
import { chart } from '../../src/charts/chart.ts';
import { svgFile } from '../../src/cli/plot/svg-file.ts';

test.each([0, 27])('a chart in a box %d px wide has no negative width', (width) => {
  const marks = [line([1, 2], { x: Number, y: Number, clip: true })];
  const draw = (size) => chart({ marks }, { ...size, width });
  const text = svgFile({ title: 'Narrow', rows: [], draw }, []);
  expect(text).toContain('clipPath');
  expect(text).not.toMatch(/width="-/);
});
