// What `auto` says of its choices.
import { InputError, warning, type Warning } from '../../base/diagnostics.ts';
import { brief } from '../../base/numbers.ts';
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
    const count = groups.length > 1 ? ` for ${members.length} ${members.length > 1 ? 'rows' : 'row'}` : '';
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

function inRows(some: ChosenRow[], all: ChosenRow[]): string {
  return all.length === 1
    ? ''
    : ` in ${someOf(some.length, all.length, 'row')}. ${some.length > 1 ? 'The first is' : 'It is'} ${placeWords(some[0])}`;
}

export function choiceWarnings(rows: ChosenRow[]): Warning[] {
  const unanswered = rows.filter(({ choice }) => !choice.method);
  const partial = rows.filter(({ choice }) => choice.coherentOnly);
  const told = (some: ChosenRow[], lead: string): [string, Pick<Warning, 'values' | 'remedies'>] => [
    `${lead}${inRows(some, rows)}: ${reasonsIn(some[0].choice.causes)}.`,
    { values: { rows: some.length, cause: some[0].choice.causes[0] }, remedies: [{ method: 'kirchhoff' }] },
  ];
  return [
    ...(unanswered.length > 0 ? [warning('no-method', ...told(unanswered, 'No method holds'))] : []),
    ...(partial.length > 0
      ? [warning('coherent-only', ...told(partial, 'The sum holds for the coherent power alone'))]
      : []),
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
