// A caption's text as nodes, with the TeX between dollar signs typeset.
import temml from 'temml';
import 'temml/dist/Temml-Local.css';
import { html } from '../widgets/dom.ts';

/** No space may lie just inside single signs, so "$5 or $6" is text. Punctuation after it stays on its line. */
const FORMULA = /(?<!\\)(\$\$[^$]+\$\$|\$(?!\s)[^$]*[^$\s\\]\$)([.,:;?!)]*)/;
/** In em and in points. */
const LARGEST_SPACE: [number, number] = [4, 40];

/** `source` has its signs. A caption has no room for a displayed formula, so double signs act as single ones. */
function typeset(source: string): Node | string {
  const formula = html('span');
  try {
    temml.render(source.replaceAll('$', ''), formula, {
      throwOnError: true,
      trust: false,
      maxSize: LARGEST_SPACE,
    });
    // Even untrusted, \ref makes a link, and \label an id that could stand in for one of the page's.
    if (!formula.querySelector('a, img, [href], [id]')) return formula;
  } catch {
    // Shown as it was typed, which lets its author see the slip.
  }
  return source;
}

export function captionNodes(caption: string): (Node | string)[] {
  return caption.split(FORMULA).flatMap((piece, n, pieces): (Node | string)[] => {
    if (n % 3 === 0) return [piece.replaceAll('\\$', '$')];
    if (n % 3 === 2) return [];
    const formula = typeset(piece);
    const after = pieces[n + 1];
    return [
      typeof formula === 'string' ? formula + after : html('span', { class: 'formula' }, formula, after),
    ];
  });
}
