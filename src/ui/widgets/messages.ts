import { pageText } from './control-names.ts';
import { button, byId, div, html } from './dom.ts';

const NOTE_MS = 4000;

/** Shows one message in place of the last. A problem stays until the user moves on, or if lasting, dismisses it. */
export function showMessage(text: string, kind: 'note' | 'problem' | 'lasting problem' = 'note'): void {
  const dismiss = (): void => message.remove();
  const message = div(`message strip ${kind}`, html('span', {}, text), button('Dismiss', dismiss));
  byId('messages').replaceChildren(message);
  if (kind === 'note') setTimeout(dismiss, NOTE_MS);
}

/** `outcome` says what came of the error, and goes before its own words. */
export function showError(error: unknown, outcome: string = ''): void {
  showMessage(`${outcome} ${pageText(error)}`.trim(), 'problem');
}

/** Call before acting on the user's next request, which may bring a problem of its own. */
export function clearProblem(): void {
  byId('messages').querySelector('.problem:not(.lasting)')?.remove();
}
