// A figure as a file that stands alone.
import { standingAlone, type Figure } from '../../charts/figure.ts';
import { rowsToCsv } from '../../io/csv.ts';
import { html } from '../widgets/dom.ts';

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

/** By file extension. */
export const FIGURE_WRITERS: Record<string, (figure: Figure) => string | Promise<Blob>> = {
  svg: svgText,
  png,
  csv,
};
