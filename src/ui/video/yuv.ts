// Pixels as ITU-R BT.709 video. A browser would convert them itself, but Chromium picks the full range for some
// frames, which many players then show with their blacks crushed.

export const BT_709: VideoColorSpaceInit = {
  primaries: 'bt709',
  transfer: 'iec61966-2-1',
  matrix: 'bt709',
  fullRange: false,
};

const [RED, GREEN, BLUE] = [0.2126, 0.7152, 0.0722];
/** Levels of luma in one of R, G or B, and of each chroma in the sum of four pixels' differences from luma. */
const LUMA = 219 / 255;
const [CB, CR] = [BLUE, RED].map((weight) => 224 / 255 / (2 * (1 - weight)) / 4);

/** The planes Y, Cb and Cr, the last two at half the width and height, which must be even. */
export function toI420({ data, width, height }: ImageData): Uint8Array {
  const size = width * height;
  const planes = new Uint8Array(1.5 * size);
  for (let y = 0, chroma = size; y < height; y += 2) {
    for (let x = 0; x < width; x += 2, chroma++) {
      let blue = 0;
      let red = 0;
      for (let corner = 0; corner < 4; corner++) {
        const at = (y + (corner >> 1)) * width + x + (corner & 1);
        const luma = RED * data[4 * at] + GREEN * data[4 * at + 1] + BLUE * data[4 * at + 2];
        // The array drops the fraction, so the half rounds.
        planes[at] = 16.5 + LUMA * luma;
        red += data[4 * at] - luma;
        blue += data[4 * at + 2] - luma;
      }
      planes[chroma] = 128.5 + CB * blue;
      planes[chroma + size / 4] = 128.5 + CR * red;
    }
  }
  return planes;
}
