import type { View } from './view.ts';

/** A view whose code is fetched when it is first opened, which keeps it out of the first load. */
export function lazyView(name: string, load: () => Promise<{ view: View }>): View {
  return (frame) => {
    const { value: view } = frame.theory.need({
      slot: `${name} code`,
      inputs: name,
      async *run() {
        yield (await load()).view;
      },
    });
    return view?.(frame) ?? { heading: 'Loading…', notice: '', figures: [] };
  };
}
