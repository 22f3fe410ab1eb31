// What lies over the air and does not move: the ground, the labels, the colour key and the scale.
import { brief, radians } from '../../../base/numbers.ts';
import { formatLength } from '../../../base/units.ts';
import { formatNumber } from '../../../charts/labels.ts';
import { cssValue } from '../../../charts/paper.ts';
import { roundLength } from '../../stage/legend.ts';
import type { Framing } from './framing.ts';
import type { Subject } from './light.ts';
import { GROUND, KEY_DB, rampOf, type Part } from './palette.ts';

/** The picture, and what it is drawn with. `em` is the type size, in pixels. */
interface Sheet extends Subject {
  pen: OffscreenCanvasRenderingContext2D;
  framing: Framing;
  em: number;
}

/** In ems: the band of ground that holds the key, and the margin. */
export const KEY_BAND = 3.5;
const MARGIN = 1.1;
/** In ems: what the beam's labels leave clear at the top, for a note or a film's readings. */
const HEADROOM = 4.4;

const KEYS: Record<Subject['show'], [Part, string][]> = {
  field: [
    ['arriving', 'Arriving'],
    ['mirror', 'Mirror'],
    ['scattered', 'Scattered'],
  ],
  coherent: [
    ['arriving', 'Arriving'],
    ['mirror', 'Mirror'],
    ['scattered', 'Speckle'],
  ],
  incoherent: [['scattered', 'Incoherent power']],
};

function drawGround({ pen, air, show, theme, framing, em }: Sheet): void {
  const { centre, level, across, up } = framing;
  const { width, height } = pen.canvas;
  const { heights, spacing, rmsHeight } = air;
  const { top, bottom, edge } = GROUND[theme];
  const profile = new Path2D();
  const stride = Math.ceil(0.5 / (spacing * across));
  for (let n = 0; n < heights.length; n += stride)
    profile.lineTo(centre + (n - (heights.length - 1) / 2) * spacing * across, level - heights[n] * up);
  // Many surfaces have no one outline, so they are drawn as their mean plane, with the first as a ghost.
  const outline = new Path2D(show === 'field' ? profile : `M0 ${level}H${width}`);
  const body = new Path2D(outline);
  body.lineTo(width + em, level);
  body.lineTo(width + em, height);
  body.lineTo(-em, height);
  body.lineTo(-em, level);
  const fill = pen.createLinearGradient(0, level - 2 * rmsHeight * up, 0, height);
  [top, bottom].forEach((colour, n) => fill.addColorStop(n, colour));
  pen.save();
  Object.assign(pen, { fillStyle: fill, strokeStyle: edge, lineWidth: 0.1 * em, lineJoin: 'round' });
  pen.fill(body);
  if (show !== 'field') {
    pen.globalAlpha = 0.3;
    pen.stroke(profile);
    pen.globalAlpha = 0.8;
    pen.setLineDash([0.4 * em, 0.35 * em]);
  }
  pen.stroke(outline);
  pen.restore();
}

/** Words on a patch of empty sky, so that they can be read over crests. It leaves the pen in their colour. */
function drawPill({ pen, theme, em }: Sheet, words: string, colour: string, [x, y, length]: number[]): void {
  pen.fillStyle = `${rampOf(theme, 'arriving')[0]}e0`;
  pen.beginPath();
  pen.roundRect(x, y - 0.9 * em, length, 1.8 * em, em);
  pen.fill();
  pen.fillStyle = pen.strokeStyle = cssValue(colour);
  pen.fillText(words, x + 0.7 * em, y);
}

/** A label with an arrow along the beam: down on the left (`side` −1), and up on the right. */
function drawTag(sheet: Sheet, side: number, words: string): void {
  const { pen, air, framing, em } = sheet;
  const slope = (Math.tan(radians(air.grazing)) * framing.up) / framing.across;
  const length = pen.measureText(words).width + 2.7 * em;
  const reach = Math.min(
    pen.canvas.width / 2 - MARGIN * em - length / 2,
    (framing.level - HEADROOM * em) / slope,
  );
  // Steep beams overlap, and their labels must not.
  const x = framing.centre + side * Math.max(reach, length / 2 + 0.3 * em) - length / 2;
  const y = framing.level - reach * slope;
  pen.save();
  drawPill(sheet, words, side < 0 ? '--ink' : '--coherent', [x, y, length]);
  pen.translate(x + length - 1.1 * em, y);
  pen.rotate(-side * Math.atan(slope));
  pen.scale(em, em);
  Object.assign(pen, { lineWidth: 0.11, lineCap: 'round', lineJoin: 'round' });
  pen.stroke(new Path2D('M-.45 0H.45M.15 -.28L.45 0L.15 .28'));
  pen.restore();
}

function drawKey({ pen, show, theme, em }: Sheet): void {
  const y = pen.canvas.height - 1.05 * em;
  let x = MARGIN * em;
  for (const [part, name] of KEYS[show]) {
    const length = pen.measureText(name).width;
    const ramp = pen.createLinearGradient(x, 0, x + length, 0);
    rampOf(theme, part).forEach((stop, n, all) => ramp.addColorStop(n / (all.length - 1), stop));
    pen.fillStyle = cssValue('--ink');
    pen.fillText(name, x, y - 1.05 * em);
    pen.fillStyle = ramp;
    pen.beginPath();
    pen.roundRect(x, y - 0.25 * em, length, 0.5 * em, 0.15 * em);
    pen.fill();
    x += length + 0.7 * em;
  }
  pen.fillStyle = cssValue('--muted');
  pen.fillText(`${formatNumber(KEY_DB[0], 0)} to +${KEY_DB[1]} dB`, x, y);
}

/** A bar for lengths. Where heights are stretched it turns a corner, and a note says what is not to scale. */
function drawScale(sheet: Sheet): void {
  const { pen, air, show, framing, em } = sheet;
  const { wavelength } = air;
  const { across, up } = framing;
  const { width, height } = pen.canvas;
  const [right, y] = [width - MARGIN * em, height - 0.85 * em];
  const [long, high] = [Math.min(8 * em, width / 6) / across, (2.4 * em) / up].map((most) =>
    roundLength(most * wavelength),
  );
  const isStretched = up !== across;
  const [length, rise] = [(long / wavelength) * across, isStretched ? (high / wavelength) * up : 0.4 * em];
  pen.save();
  Object.assign(pen, { textAlign: 'right', lineWidth: 0.1 * em });
  pen.fillStyle = pen.strokeStyle = cssValue('--muted');
  const corner = `M${right - length} ${y - 0.4 * em}V${y}H${right}v${-rise}`;
  pen.stroke(new Path2D(isStretched ? `${corner}h${-0.4 * em}` : corner));
  if (isStretched)
    pen.fillText(`${formatLength(long)} by ${formatLength(high)}`, right - 0.8 * em, y - 1.25 * em);
  else pen.fillText(formatLength(long), right, y - 1.25 * em);
  pen.restore();
  if (!isStretched) return;

  const note = `Heights ×${brief(up / across, 2)}${show === 'incoherent' ? '' : ', crests drawn further apart'}`;
  const room = pen.measureText(note).width + 1.4 * em;
  drawPill(sheet, note, '--muted', [(width - room) / 2, 1.4 * em, room]);
}

export function drawOverlay(sheet: Sheet): void {
  Object.assign(sheet.pen, { font: `${sheet.em}px ${cssValue('--font')}`, textBaseline: 'middle' });
  drawGround(sheet);
  if (sheet.show !== 'incoherent') drawTag(sheet, -1, `Beam ${brief(sheet.air.grazing)}°`);
  drawTag(sheet, 1, 'Mirror');
  drawKey(sheet);
  drawScale(sheet);
}
