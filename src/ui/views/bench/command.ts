import { commandLine } from '../../share/command.ts';

/** The form's choices, as flags. They are kept apart from it, since it loads only with the view. */
export const benchFlags: { quick: boolean; kernels?: string[] } = { quick: true };

export function benchCommand(): string {
  return commandLine('bench', benchFlags);
}
