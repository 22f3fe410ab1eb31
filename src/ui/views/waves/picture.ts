// One frame of the Waves view, whole, at any size and phase. It needs no GPU.
import type { DrawFrame } from '../view.ts';
import { framingOf } from './framing.ts';
import { lightOf, type Subject } from './light.ts';
import { drawOverlay, KEY_BAND } from './overlay.ts';
import { coloursFor } from './palette.ts';
import { shade, skyOf } from './sky.ts';

/** Room is left for troughs this many rms heights deep, within a share of the picture. */
const DEEPEST_TROUGH = 2.5;
const MOST_GROUND = 0.2;

/** Does the slow work once, for frames of this many pixels whose type is `em` pixels tall. */
export function prepareFrames(subject: Subject, width: number, height: number, em: number): DrawFrame {
  const { air, show, theme } = subject;
  const floor = Math.max(1, Math.round(height - KEY_BAND * em));
  const { up } = framingOf(air.grid, air.grazing, width, floor);
  const level = floor - Math.min(MOST_GROUND * floor, DEEPEST_TROUGH * air.rmsHeight * up);
  const framing = framingOf(air.grid, air.grazing, width, level);
  const sky = skyOf(lightOf(air, show), air.grid, framing, width, height);
  const overlay = new OffscreenCanvas(width, height);
  drawOverlay({ ...subject, pen: overlay.getContext('2d')!, framing, em });
  const image = new ImageData(width, height);
  const colours = coloursFor(theme);
  return (pen, phase) => {
    shade(sky, colours, new Uint32Array(image.data.buffer), show === 'incoherent' ? undefined : phase);
    pen.putImageData(image, 0, 0);
    pen.drawImage(overlay, 0, 0);
  };
}
