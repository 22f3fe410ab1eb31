// A file's options are no part of the state, so each change to them is made a step of the history here.
import type { Remedy } from '../../../base/diagnostics.ts';
import { recordFileOptions } from '../../state/address-bar.ts';
import { FIELDS, type FileOptions } from '../../state/file-fields.ts';
import type { Offer } from '../../widgets/warning-list.ts';
import { ownMap, type Choice } from './own-map.ts';

/** A change to the map that is still shown gives up any file that was chosen after it. */
export function changeFileOptions(choice: Choice, changes: FileOptions, refresh: () => void): void {
  ownMap.choice = { ...choice, options: { ...choice.options, ...changes } };
  recordFileOptions();
  refresh();
}

/** As they would be typed in the file's fields, if it has a field for each. */
export function fileOptionsFor(remedy: Remedy): FileOptions | undefined {
  if (!Object.keys(remedy).every((name) => Object.hasOwn(FIELDS, name))) return undefined;
  return Object.fromEntries(Object.entries(remedy).map(([name, value]) => [name, String(value)]));
}

/** For the warnings of the map that is shown. */
export function offerFileOptions(refresh: () => void): Offer {
  return (remedy) => {
    const changes = fileOptionsFor(remedy);
    const { choice, loaded } = ownMap;
    const own = loaded && loaded.choice.number !== choice.number ? loaded.choice : choice;
    return changes && (() => changeFileOptions(own, changes, refresh));
  };
}
