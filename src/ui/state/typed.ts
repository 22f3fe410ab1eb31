// Quantities as a field shows them, and as the user types them.
import { brief } from '../../base/numbers.ts';
import { formatFrequency, formatLength, parseQuantity, type Dimension } from '../../base/units.ts';
import { quantity, type ReadContext } from '../../parameters/readers.ts';

const DIGITS = 6;

export const FORMATS: Record<Dimension, (value: number, digits?: number) => string> = {
  length: (value, digits = DIGITS) => formatLength(value, digits),
  frequency: (value, digits = DIGITS) => formatFrequency(value, digits),
  angle: (value, digits = DIGITS) => `${brief(value, digits)}°`,
  speed: (value, digits = 9) => `${brief(value, digits)} m/s`,
  number: (value, digits = DIGITS) => (Number.isInteger(value) ? String(value) : brief(value, digits)),
};

/** Reads as the command does, except that a bare number keeps the unit of the text that was `shown`. */
export function readTyped(text: string, shown: string, dimension: Dimension, context: ReadContext): number {
  const [, unit = ''] = shown.split(' ');
  const isBare = parseQuantity(text, 'number') !== undefined;
  return quantity(dimension, -Infinity, Infinity)(isBare ? text + unit : text, context);
}
