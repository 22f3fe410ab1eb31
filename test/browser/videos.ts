// Records through the page's dialog, and reads the files with FFmpeg.
import { execFileSync } from 'node:child_process';
import { scratchFolder } from '../support/files.ts';

export const [WIDTH, HEIGHT] = [640, 360];

/** Opens the dialog and fills it in. `choices` go by their labels. */
export async function choose(page, choices = {}) {
  await page.getByRole('button', { name: 'Share' }).click();
  await page.getByRole('button', { name: 'Record…' }).click();
  const dialog = page.getByRole('dialog', { name: 'Record a video' });
  for (const [label, value] of Object.entries({ Size: `${WIDTH} × ${HEIGHT}`, ...choices })) {
    const field = dialog.getByLabel(label, { exact: true });
    await (typeof value === 'number' ? field.fill(String(value)) : field.selectOption({ label: value }));
  }
  return dialog;
}

/** The path of the film that these choices save. */
export async function recordFilm(page, choices) {
  const dialog = await choose(page, choices);
  const [file] = await Promise.all([
    page.waitForEvent('download', { timeout: 200_000 }),
    dialog.getByRole('button', { name: 'Record' }).click(),
  ]);
  const path = scratchFolder()(file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

export function probe(path) {
  const entries = 'stream=codec_name,width,height,nb_read_frames,r_frame_rate:format=format_name';
  const args = ['-v', 'error', '-count_frames', '-show_entries', entries, '-of', 'json', path];
  const { streams, format } = JSON.parse(execFileSync('ffprobe', args, { encoding: 'utf8' }));
  const [{ codec_name: codec, width, height, nb_read_frames: frames, r_frame_rate: rate }] = streams;
  return { container: format.format_name, codec, width, height, frames: Number(frames), rate };
}

/** Each frame of a film or a PNG, as grey levels. */
export function framesOf(path) {
  const args = ['-v', 'error', '-i', path, '-vf', 'format=rgb24,format=gray', '-f', 'rawvideo', '-'];
  const bytes = execFileSync('ffmpeg', args, { maxBuffer: 2 ** 28 });
  const size = WIDTH * HEIGHT;
  return Array.from({ length: bytes.length / size }, (_, n) => bytes.subarray(n * size, (n + 1) * size));
}

/** The share of the pixels in a box that differ plainly. The box is in shares of the frame. */
export function difference(a, b, [left, top, right, bottom] = [0, 0, 1, 1]) {
  let [differing, all] = [0, 0];
  for (let y = Math.ceil(top * HEIGHT); y < bottom * HEIGHT; y++) {
    for (let x = Math.ceil(left * WIDTH); x < right * WIDTH; x++, all++)
      if (Math.abs(a[y * WIDTH + x] - b[y * WIDTH + x]) > 32) differing++;
  }
  return differing / all;
}
