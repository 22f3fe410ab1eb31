import { expose, transferHandlers } from 'comlink';
import { PhrasedError } from '../../base/diagnostics.ts';
import { pageText } from '../widgets/control-names.ts';

/** Comlink's `expose`. A phrase is a function and cannot leave a worker, so errors are worded before they go. */
export function exposeWorded(api: unknown): void {
  const thrown = transferHandlers.get('throw')!;
  transferHandlers.set('throw', {
    ...thrown,
    serialize: (wrapped) => {
      const { value } = wrapped as { value: unknown };
      return thrown.serialize(
        value instanceof PhrasedError ? { value: new Error(pageText(value)) } : wrapped,
      );
    },
  });
  expose(api);
}
