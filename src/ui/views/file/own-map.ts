// The user's own file. It stays in this page's memory, and is no part of the state, so no link carries it.
import type { GivenPatch } from '../../../backend/patches.ts';
import type { Warning } from '../../../base/diagnostics.ts';
import type { Grid } from '../../../physics/math/grid.ts';
import { wholePatch } from '../../../render/pose.ts';
import type { MapDescription } from '../../../study/map/describe-map.ts';
import type { Update } from '../../shell/frame.ts';
import type { FileOptions } from '../../state/file-fields.ts';
import type { State } from '../../state/state.ts';

/** A map made fit to draw: small enough for a texture, and with a guess at each void to hold the mesh up. */
export interface Relief {
  grid: Grid;
  filled: GivenPatch;
  withVoids: GivenPatch;
  /** The length drawn for one rms height, and how many times the truth that is, where the spacing is known. */
  heightUnit: number;
  exaggeration: number | null;
}

/** Files that were chosen together, and how they are to be read. */
export interface Choice {
  /** Tells it from any other, those from before a reload included. */
  number: number;
  files: File[];
  options: FileOptions;
}

export interface LoadedMap {
  /** Tells one reading from the next. */
  id: string;
  choice: Choice;
  name: string;
  /** Of the file's heights, in metres, where it is known. */
  heightUnit?: number;
  /** What had to be assumed in reading it, and what looks wrong in it. */
  doubts: Warning[];
  description: MapDescription;
  /** In units of the rms height. */
  patch: GivenPatch;
  relief: Relief;
}

/** Why a file could not be read, and the options that might help. */
export interface Problem {
  words: string;
  asked: string[];
}

/** The last choice, and the last map that could be read. A broken file leaves that one in place. */
export const ownMap: { choice: Choice; loaded?: LoadedMap } = {
  choice: { number: 0, files: [], options: {} },
};

/** The map that takes the generated surface's place in the scene, if one does. */
export function shownMap({ view }: State): LoadedMap | undefined {
  return view === 'file' ? ownMap.loaded : undefined;
}

/** What the scene draws. A user's map is one still surface, coloured by height. */
export function sceneState(state: State): State {
  return shownMap(state) ? { ...state, colour: 'height', compare: null, playing: false } : state;
}

/** Set when a link opens this view: its camera is meant for the map that the user has yet to choose. */
let isAimed = false;
let choices = 0;

export function chooseFiles(files: File[], update: Update, refresh: () => void): void {
  if (files.length === 0) return;
  ownMap.choice = { number: performance.timeOrigin + ++choices, files, options: {} };
  update(({ camera }) => ({ view: 'file', playing: false, camera: isAimed ? camera : wholePatch(camera) }));
  isAimed = false;
  refresh();
}

export function acceptDrops(update: Update, refresh: () => void, state: () => State): void {
  isAimed = state().view === 'file';
  const take = (files: File[]): void => {
    const areRuns = state().view === 'bench' && files.some(({ name }) => /\.json$/i.test(name));
    if (areRuns) void import('../bench/content.ts').then(({ load }) => load(files));
    else chooseFiles(files, update, refresh);
  };
  const react = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') take([...event.dataTransfer.files]);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, react);
}
