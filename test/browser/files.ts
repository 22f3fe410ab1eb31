import { readFileSync } from 'node:fs';

/** Clicks `item` in the menu that `toggle` opens, and gives the file that this saves. */
export async function saveFrom(toggle, item) {
  const page = toggle.page();
  await toggle.click();
  const [file] = await Promise.all([
    page.waitForEvent('download', { timeout: 150_000 }),
    page.getByRole('button', { name: item, exact: true }).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** A saved CSV's rows. Its cells are numbers, text or null. */
export function rowsIn(csv) {
  const valueOf = (cell) =>
    cell === '' ? null : Number.isNaN(Number(cell)) ? cell.replace(/^"(.*)"$/, '$1') : Number(cell);
  const [columns, ...lines] = csv
    .trim()
    .split('\n')
    .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
  return lines.map((cells) => Object.fromEntries(columns.map((column, n) => [column, valueOf(cells[n])])));
}

/** A PNG's size, whether it is opaque, its colours' count, and the share of it that is not its corner's colour. */
export function readPicture(page, bytes) {
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
    return {
      width,
      height,
      opaque: pixels.every((pixel) => pixel >>> 24 === 255),
      colours: new Set(pixels).size,
      covered: pixels.filter((pixel) => pixel !== pixels[0]).length / pixels.length,
    };
  }, bytes.toString('base64'));
}

/** The mean gap, from 0 to 255, between two PNGs seen from afar. The second may go on below the first. */
export function pictureGap(page, ...pictures) {
  return page.evaluate(
    async (encoded) => {
      const images = await Promise.all(
        encoded.map((bytes) =>
          createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0))])),
        ),
      );
      const [one, other] = images.map((image) => {
        const context = new OffscreenCanvas(64, 32).getContext('2d', { willReadFrequently: true });
        context.imageSmoothingQuality = 'high';
        context.drawImage(image, 0, 0, images[0].width, images[0].height, 0, 0, 64, 32);
        return context.getImageData(0, 0, 64, 32).data;
      });
      return one.reduce((sum, value, n) => sum + Math.abs(value - other[n]), 0) / (0.75 * one.length);
    },
    pictures.map((picture) => picture.toString('base64')),
  );
}
