// A figure as the text of an SVG file, drawn with no browser.
import { DOMParser } from 'linkedom';
// oxlint-disable-next-line import/default -- Vite supplies this export.
import theme from '../../charts/theme.css?raw';
import { standingAlone, type Figure } from '../../charts/figure.ts';
import { usePaper } from '../../charts/paper.ts';

/** The light theme comes last, so its values stand. */
const LIGHT = new Map(
  Array.from(theme.matchAll(/(--[\w-]+): ([^;]+);/g), ([, name, value]) => [name, value]),
);

export function svgFile(figure: Figure, notes: string[]): string {
  usePaper({
    document: new DOMParser().parseFromString('<svg/>', 'image/svg+xml') as unknown as Document,
    cssValue: (name) => LIGHT.get(name) ?? '',
    // The reader's font is not known, so this allows for a wide one.
    textWidth: (text, fontSize) => 0.56 * fontSize * text.length,
  });
  // XML has no way to write these, and a file's name may hold them.
  const legal = notes.map((note) => note.replaceAll(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' '));
  const picture = standingAlone(figure, legal);
  picture.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${picture.outerHTML}\n`;
}
