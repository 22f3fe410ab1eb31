import { button, byId, div, html } from './dom.ts';

const NOTE_MS = 4000;

/** The studies name the command's flags. Here `--rms-height` reads as “rms height”. */
function withoutFlags(text: string): string {
  const plain = text.replaceAll(/(?<=^|\s)--([a-z][a-z-]*)/g, (_, name: string) => name.replaceAll('-', ' '));
  return plain.charAt(0).toUpperCase() + plain.slice(1);
}

/** Shows one message in place of the last. A problem stays until it is dismissed. */
export function showMessage(text: string, kind: 'note' | 'problem' = 'note'): void {
  const dismiss = (): void => message.remove();
  const message = div(`message ${kind}`, html('span', {}, withoutFlags(text)), button('Dismiss', dismiss));
  byId('messages').replaceChildren(message);
  if (kind === 'note') setTimeout(dismiss, NOTE_MS);
}
