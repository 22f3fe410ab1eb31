// Which of a grid's columns, or rows, the mesh's vertices stand on.

/** In reaches. A profile's one row of cells is cut off here, since far longer triangles are drawn with gaps. */
const LONGEST = 12;

/** A stretch between two lines. Its `span` is a power of two, and its start a multiple of that. */
interface Stretch {
  start: number;
  span: number;
  need: number;
}

/**
 * `segments` + 1 of the samples from 0 to `last`, closest together within `reach` of `focus`. Rows and columns
 * run right across the mesh, so it has no cracks. The neediest stretch is halved each time, as in ROAM
 * (Duchaineau et al. 1997), so a line stays on its sample while the camera moves.
 */
export function meshLines(last: number, segments: number, focus: number, reach: number): number[] {
  if (last === 1) return [Math.max(0, focus - LONGEST * reach), Math.min(1, focus + LONGEST * reach)];
  if (segments >= last) return Array.from({ length: last + 1 }, (_, n) => n);
  const stretch = (start: number, span: number): Stretch => {
    // The last stretch may be cut short.
    if (start + span / 2 >= last && span > 1) return stretch(start, span / 2);
    const gap = Math.max(0, start - focus, focus - start - span);
    return { start, span, need: span > 1 ? span / Math.hypot(1, (gap / reach) ** 2) : 0 };
  };
  const stretches = [stretch(0, 2 ** Math.ceil(Math.log2(last)))];
  while (stretches.length < segments) {
    let neediest = 0;
    for (let n = 1; n < stretches.length; n++) if (stretches[n].need > stretches[neediest].need) neediest = n;
    const { start, span } = stretches[neediest];
    stretches.splice(neediest, 1, stretch(start, span / 2), stretch(start + span / 2, span / 2));
  }
  return [...stretches.map(({ start }) => start), last];
}
