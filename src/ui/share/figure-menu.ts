// Saves a figure as a file that stands alone.
import { standingAlone, type Figure } from '../../charts/figure.ts';
import { svg } from '../../charts/paper.ts';
import { rowsToCsv } from '../../io/csv.ts';
import { html } from '../widgets/dom.ts';
import { menu } from '../widgets/menu.ts';
import { download, saveButton } from './download.ts';

const PIXELS_PER_UNIT = 3;

function svgText(figure: Figure): string {
  return new XMLSerializer().serializeToString(standingAlone(figure));
}

async function png(figure: Figure): Promise<Blob> {
  const image = html('img', { src: `data:image/svg+xml,${encodeURIComponent(svgText(figure))}` });
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PIXELS_PER_UNIT, image.height * PIXELS_PER_UNIT);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

function csv({ rows }: Figure): string {
  if (rows.length === 0) throw new Error('This chart has no numbers yet.');
  return rowsToCsv(rows);
}

/** The small control in a figure's caption that saves it. */
export function figureMenu(current: () => Figure): ReturnType<typeof menu> {
  const items = Object.entries({ svg: svgText, png, csv }).map(([extension, write]) =>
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
