import { button, byId, html } from './dom.ts';

const NOTE_MS = 4000;

/** Shows one message in place of the last. A problem stays until it is dismissed. */
export function showMessage(text: string, kind: 'note' | 'problem' = 'note'): void {
  const dismiss = (): void => message.remove();
  const message = html(
    'div',
    { class: `message ${kind}` },
    html('span', {}, text),
    button('Dismiss', dismiss),
  );
  byId('messages').replaceChildren(message);
  if (kind === 'note') setTimeout(dismiss, NOTE_MS);
}
