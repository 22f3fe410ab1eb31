// Quantities as a field shows them, and as the user types them.
import { brief } from '../../base/numbers.ts';
import { formatFrequency, formatLength, parseQuantity, type Dimension } from '../../base/units.ts';
import { quantity, type ReadContext } from '../../parameters/readers.ts';

const DIGITS = 6;

export const FORMATS: Record<Dimension, (value: number) => string> = {
  length: (value) => formatLength(value, DIGITS),
  frequency: (value) => formatFrequency(value, DIGITS),
  angle: (value) => `${brief(value, DIGITS)}°`,
  speed: (value) => `${brief(value, 9)} m/s`,
  number: (value) => (Number.isInteger(value) ? String(value) : brief(value, DIGITS)),
};

/** Reads as the command does, except that a bare number keeps the unit of the text that was `shown`. */
export function readTyped(text: string, shown: string, dimension: Dimension, context: ReadContext): number {
  const [, unit = ''] = shown.split(' ');
  const isBare = parseQuantity(text, 'number') !== undefined;
  return quantity(dimension, -Infinity, Infinity)(isBare ? text + unit : text, context);
}
