import { button, byId, div, html } from './dom.ts';

const NOTE_MS = 4000;

/** Shows one message in place of the last. A problem stays until the user moves on, or if lasting, dismisses it. */
export function showMessage(text: string, kind: 'note' | 'problem' | 'lasting problem' = 'note'): void {
  const dismiss = (): void => message.remove();
  const message = div(`message ${kind}`, html('span', {}, text), button('Dismiss', dismiss));
  byId('messages').replaceChildren(message);
  if (kind === 'note') setTimeout(dismiss, NOTE_MS);
}

/** Call before acting on the user's next request, which may bring a problem of its own. */
export function clearProblem(): void {
  byId('messages').querySelector('.problem:not(.lasting)')?.remove();
}
