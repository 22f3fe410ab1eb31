// What `auto` says of its choices.
import { InputError, warning, type Warning } from '../../base/diagnostics.ts';
import { brief, counted } from '../../base/numbers.ts';
import { indexGroups } from '../../base/objects.ts';
import { isBackscatter, isMirror, type Geometry } from '../../physics/scattering/geometry.ts';
import { CAUSES, type Cause } from '../validity/causes.ts';
import { someOf } from '../validity/checks.ts';
import type { Choice } from './choose.ts';

export interface ChosenRow {
  choice: Choice;
  geometry: Geometry;
  roughness: number;
  /** The grid or the beam that was picked for it, such as "with a Gaussian beam". */
  detail?: string;
}

function reasonsIn(causes: Cause[]): string {
  return causes.map((cause) => CAUSES[cause]).join(', and ');
}

export function placeWords({ geometry, roughness }: Omit<ChosenRow, 'choice'>): string {
  const { grazing, receiverGrazing, azimuth } = geometry;
  const toward = isMirror(geometry)
    ? ''
    : isBackscatter(geometry)
      ? ' in backscatter'
      : ` toward ${brief(receiverGrazing)}°${azimuth ? ` at azimuth ${brief(azimuth)}°` : ''}`;
  return `√g = ${brief(roughness)} at ${brief(grazing)}°${toward}`;
}

/** One line, with a clause for each method. */
export function choiceLine(rows: ChosenRow[]): string {
  const groups = indexGroups(rows, ({ choice }) => `${choice.method} ${choice.isSection}`);
  const clauses = groups.map((members) => {
    const { choice, detail } = rows[members[0]];
    const { method, isSection, causes } = choice;
    const count = groups.length > 1 ? ` for ${counted(members.length, 'row')}` : '';
    if (!method) return `no method${count}`;
    const isShared = members.every((n) => rows[n].detail === detail);
    const how = [isSection && 'on a profile through the surface', isShared && detail]
      .filter(Boolean)
      .join(', ');
    const partial = members.filter((n) => rows[n].choice.coherentOnly).length;
    const holds =
      partial === 0
        ? 'which holds here'
        : `which holds for the coherent power${partial < members.length ? ', and in some rows for the rest' : ' alone'}`;
    const why = method === 'kirchhoff' || causes.length === 0 ? holds : `since ${reasonsIn(causes)}`;
    return `${method}${count}${how && ` ${how}`}, ${why}`;
  });
  return `Chose ${clauses.join('; ')}.`;
}

export function choiceWarnings(rows: ChosenRow[]): Warning[] {
  const warn = (code: string, lead: string, isOf: (choice: Choice) => unknown): Warning[] => {
    const some = rows.filter(({ choice }) => isOf(choice));
    if (some.length === 0) return [];
    const { causes } = some[0].choice;
    const where = ` in ${someOf(some.length, rows.length, 'row')}. ${some.length > 1 ? 'The first is' : 'It is'} ${placeWords(some[0])}`;
    const details = { values: { rows: some.length, cause: causes[0] }, remedies: [{ method: 'kirchhoff' }] };
    return [warning(code, `${lead}${rows.length > 1 ? where : ''}: ${reasonsIn(causes)}.`, details)];
  };
  return [
    ...warn('no-method', 'No method holds', ({ method }) => !method),
    ...warn('coherent-only', 'The sum holds for the coherent power alone', (choice) => choice.coherentOnly),
  ];
}

/** `isFreedBy` names the parameters without which there would be an answer. */
export function noMethodError(row: ChosenRow, isFreedBy: string[] = []): InputError {
  return new InputError((named) => {
    const freeing =
      isFreedBy.length > 0
        ? ` Leave out ${isFreedBy.map((name) => named(name)).join(' and ')}, and it is solved.`
        : '';
    const anyway = named.lacks?.('method', 'auto')
      ? ''
      : ` For the approximation all the same, add ${named('method', 'kirchhoff')}.`;
    return `No method holds for ${placeWords(row)}: ${reasonsIn(row.choice.causes)}.${freeing}${anyway}`;
  });
}
