// Records a film frame by frame. A frame whose device was lost is drawn again on the next.
import { InputError } from '../../base/diagnostics.ts';
import { yieldThread } from '../../base/yield-thread.ts';
import type { Viewer } from '../shell/viewer.ts';
import { html } from '../widgets/dom.ts';
import type { Engine } from '../work/engine.ts';
import { encode, type Encoding } from './encoder.ts';
import type { Doubts } from './doubts.ts';
import type { Film, Shot } from './films.ts';
import { Studio } from './studio.ts';

/** A frame that takes this many devices down with it is not tried again. */
const MOST_LOSSES = 3;
/** In milliseconds: how long a new device may take, and how often to look for it. */
const DEVICE_PATIENCE = 15_000;
const POLL = 100;

export interface Recording {
  film: Film;
  encoding: Encoding;
  signal: AbortSignal;
  doubts: Doubts;
  onFrame: (done: number, latest: HTMLCanvasElement) => void;
}

async function replacement(engine: Engine, lost: number): Promise<void> {
  // WebGL has no device to wait for: new panes bring new contexts.
  for (let waited = 0; engine.graphics.device && engine.generation === lost; waited += POLL) {
    if (waited > DEVICE_PATIENCE) throw new Error('The GPU was lost and has not come back. Reload the page.');
    await new Promise((resume) => setTimeout(resume, POLL));
  }
}

/** The file's bytes. It changes nothing of the `viewer`, whose views, back end and worker it borrows. */
export async function record(
  viewer: Viewer,
  { film, encoding, signal, doubts, onFrame }: Recording,
): Promise<Uint8Array> {
  const canvas = html('canvas', { width: encoding.width, height: encoding.height });
  const open = (): Studio => new Studio(viewer, film, canvas, signal);
  let studio = open();
  let pixels: ImageData | undefined;

  const draw = async (shot: Shot): Promise<ImageData> => {
    for (let losses = 0; losses < MOST_LOSSES; losses++) {
      try {
        const drawn = await studio.draw(shot);
        if (drawn === pixels || !(await studio.isLost())) return (pixels = drawn);
      } catch (error) {
        if (error instanceof InputError && shot.step !== undefined)
          throw new InputError(`Step ${shot.step + 1} has no picture. ${error.message}`);
        if (signal.aborted || !(await studio.isLost())) throw error;
      }
      await replacement(viewer.engine, studio.generation);
      await studio.close();
      studio = open();
    }
    throw new Error(`The GPU was lost ${MOST_LOSSES} times over one frame. Choose a smaller size.`);
  };

  try {
    return await encode(encoding, film.frames, async (frame) => {
      // Frames that wait for no result would leave Cancel unheard. A hidden tab has slow timers and no user.
      if (!document.hidden) await yieldThread();
      signal.throwIfAborted();
      const shot = film.shotAt(frame);
      const drawn = await draw(shot);
      doubts.add(shot, studio.warnings);
      onFrame(frame + 1, canvas);
      return drawn;
    });
  } finally {
    void studio.close();
  }
}
