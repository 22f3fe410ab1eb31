import { messageOf } from '../../base/diagnostics.ts';
import { button } from '../widgets/dom.ts';
import { showMessage } from '../widgets/messages.ts';

/** A button that makes a file, which may take a while. It rests meanwhile, and tells of any failure. */
export function saveButton(label: string, save: () => Promise<void>): HTMLButtonElement {
  const made = button(label, () => {
    made.disabled = true;
    save()
      .catch((error: unknown) => showMessage(`The file could not be made. ${messageOf(error)}`, 'problem'))
      .finally(() => (made.disabled = false));
  });
  return made;
}
