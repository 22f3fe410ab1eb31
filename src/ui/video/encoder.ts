// Frames into a file, through the browser's own encoders. Mediabunny writes the container.
import {
  BufferTarget,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
  type VideoCodec,
} from 'mediabunny';
import { FRAME_RATE } from './films.ts';
import { BT_709, toI420 } from './yuv.ts';

export const FORMAT_NAMES = { mp4: 'MP4', webm: 'WebM' };
export type Format = keyof typeof FORMAT_NAMES;

/** Best first. An MP4 is for slide programs, which play little but H.264. */
const CODECS: Record<Format, VideoCodec[]> = { mp4: ['avc'], webm: ['vp9', 'vp8'] };
/** A rough surface is all fine detail, which is the first thing that an encoder drops. */
const QUALITY = new Quality('very-high');

export interface Encoding {
  format: Format;
  width: number;
  height: number;
}

/** None where this browser cannot. */
export function codecFor({ format, width, height }: Encoding): Promise<VideoCodec | null> {
  return getFirstEncodableVideoCodec(CODECS[format], { width, height, quality: QUALITY });
}

/** Why this browser cannot make such a file, and what to do, if it cannot. */
export async function whyNot(encoding: Encoding): Promise<string | undefined> {
  if (!isSecureContext)
    return 'A browser encodes video only for a page on HTTPS, on localhost or on disk. Open Roughcast from one of those.';
  if (typeof VideoEncoder === 'undefined')
    return 'This browser cannot encode video, since it lacks WebCodecs. Open this link in a recent desktop Chrome, Edge or Firefox.';
  if (await codecFor(encoding)) return undefined;
  const { format, width, height } = encoding;
  const other = format === 'mp4' ? 'webm' : 'mp4';
  const advice = (await codecFor({ ...encoding, format: other }))
    ? `Choose ${FORMAT_NAMES[other]}.`
    : 'Choose a smaller size, or another browser.';
  return `This browser has no encoder for ${FORMAT_NAMES[format]} at ${width} × ${height}. ${advice}`;
}

/** `draw` gives each frame in turn. Whatever it throws ends the file, of which nothing is kept. */
export async function encode(
  encoding: Encoding,
  frames: number,
  draw: (frame: number) => Promise<ImageData>,
): Promise<Uint8Array> {
  const codec = await codecFor(encoding);
  if (!codec) throw new Error(await whyNot(encoding));
  let packets = 0;
  let last: { pixels: ImageData; planes: Uint8Array } | undefined;
  const source = new VideoSampleSource({ codec, quality: QUALITY, onEncodedPacket: () => packets++ });
  const output = new Output({
    format: encoding.format === 'mp4' ? new Mp4OutputFormat() : new WebMOutputFormat(),
    target: new BufferTarget(),
  });
  output.addVideoTrack(source, { frameRate: FRAME_RATE });
  try {
    await output.start();
    for (let frame = 0; frame < frames; frame++) {
      const pixels = await draw(frame);
      if (pixels !== last?.pixels) last = { pixels, planes: toI420(pixels) };
      const sample = new VideoSample(last.planes, {
        format: 'I420',
        colorSpace: BT_709,
        codedWidth: pixels.width,
        codedHeight: pixels.height,
        timestamp: frame / FRAME_RATE,
        duration: 1 / FRAME_RATE,
      });
      await source.add(sample).finally(() => sample.close());
    }
    await output.finalize();
  } catch (error) {
    // An encoder that has failed may fail to close too, which would hide the cause.
    await output.cancel().catch(() => {});
    throw error;
  }
  if (packets !== frames)
    throw new Error(`The browser’s encoder kept ${packets} of ${frames} frames. Choose the other format.`);
  return new Uint8Array(output.target.buffer!);
}
