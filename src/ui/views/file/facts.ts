// What was read from a file, and its figures. A length whose unit is not known is shown without one.
import { counted } from '../../../base/numbers.ts';
import { formatLength, unitSize } from '../../../base/units.ts';
import { formatBrief } from '../../../charts/labels.ts';
import type { LoadedMap } from './own-map.ts';

const UNITS = ['m', 'km', 'cm', 'mm', 'µm', 'nm', 'pm', 'ft', 'in'];

function lengths(values: (number | null)[], hasUnit: boolean): string {
  const known = values.filter((value) => value !== null);
  if (known.length === 0) return '–';
  return hasUnit
    ? known.map((metres) => formatLength(metres)).join(' × ')
    : `${known.map((value) => formatBrief(value)).join(' × ')} (no unit)`;
}

function hasSpacingUnit({ doubts }: LoadedMap): boolean {
  return doubts.every(({ code }) => code !== 'spacing-unit-assumed');
}

export function whatWasRead(map: LoadedMap): string {
  const { heightUnit } = map;
  const { grid } = map.description;
  const unit =
    heightUnit &&
    (UNITS.find((name) => Math.abs(unitSize('length', name)! / heightUnit - 1) < 1e-5) ??
      `units of ${formatLength(heightUnit)}`);
  return [
    grid.ny > 1 ? `${grid.nx} × ${grid.ny} samples` : `A profile of ${grid.nx} samples`,
    grid.dx === null ? 'no spacing' : `spacing ${lengths([grid.dx, grid.dy], hasSpacingUnit(map))}`,
    unit ? `heights in ${unit}` : 'no height unit',
    counted(grid.voids || 'no', 'void'),
  ].join(' · ');
}

export function figuresTable(map: LoadedMap): string[][] {
  const { grid, heights, shape, slope, correlationLength } = map.description;
  // Metrologists name a profile's moments with R, and an area's with S.
  const symbol = grid.ny > 1 ? 'S' : 'R';
  return [
    [`Rms, ${symbol}q`, `${symbol}sk`, `${symbol}ku`, 'Shape ν', 'Correlation length', 'Rms slope'],
    [
      lengths([heights.rms], map.heightUnit !== undefined),
      ...[heights.skewness, heights.kurtosis, shape].map((value) =>
        value === null ? '–' : formatBrief(value),
      ),
      lengths([correlationLength.x, correlationLength.y], hasSpacingUnit(map)),
      [slope.x, slope.y].flatMap((value) => (value === null ? [] : [formatBrief(value)])).join(' × ') || '–',
    ],
  ];
}
