import { pageText } from '../widgets/control-names.ts';
import { button } from '../widgets/dom.ts';
import { showMessage } from '../widgets/messages.ts';

/** A button that makes a file, which may take a while. It rests meanwhile, and tells of any failure. */
export function saveButton(label: string, save: () => Promise<void>): HTMLButtonElement {
  const made = button(label, () => {
    made.disabled = true;
    save()
      .catch((error: unknown) => showMessage(`The file could not be made. ${pageText(error)}`, 'problem'))
      .finally(() => (made.disabled = false));
  });
  return made;
}
