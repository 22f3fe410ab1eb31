import type { Figure } from '../../charts/figure.ts';
import { svg } from '../../charts/paper.ts';
import { menu } from '../widgets/menu.ts';
import { download } from './download.ts';
import { FIGURE_WRITERS } from './figure-files.ts';
import { saveButton } from './save-button.ts';

/** The small control in a figure's caption that saves it. */
export function figureMenu(current: () => Figure): ReturnType<typeof menu> {
  const items = Object.entries(FIGURE_WRITERS).map(([extension, write]) =>
    saveButton(`Save as ${extension.toUpperCase()}`, async () => {
      const figure = current();
      download([await write(figure)], figure.title, extension);
    }),
  );
  const { toggle, panel } = menu('', ...items);
  const arrow = svg('path', { d: 'M8 2v8M4.5 6.5 8 10l3.5-3.5M3 13.5h10' });
  toggle.className = 'save-figure';
  toggle.title = 'Save as SVG, PNG or CSV';
  toggle.append(svg('svg', { viewBox: '0 0 16 16', 'aria-hidden': 'true' }, arrow));
  return { toggle, panel };
}
