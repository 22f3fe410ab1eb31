import type { Remedy, Warning } from '../../base/diagnostics.ts';
import type { Figure } from '../../charts/figure.ts';
import { modelName } from '../../charts/labels.ts';
import type { WritableMap } from '../../io/raster.ts';
import type { Frame } from '../shell/frame.ts';
import type { State } from '../state/state.ts';
import { modelOf } from '../state/study-options.ts';
import type { Unfinished } from '../work/run.ts';

export interface Choice {
  label: string;
  /** Each value with its text. */
  options: Record<string, string>;
  value: string;
  choose: (value: string) => void;
}

/** A choice among the values of one setting. */
export function settingChoice<Key extends keyof State>(
  { state, update }: Frame,
  key: Key,
  label: string,
  options: Record<State[Key] & string, string>,
): Choice {
  return { label, options, value: String(state[key]), choose: (value) => update({ [key]: value }) };
}

export interface Action {
  label: string;
  run: () => void;
  disabled?: boolean;
}

/** What Share can save of a picture. Each is as it stands on screen. */
export interface Exportable {
  /** A PNG of this many pixels, or else of the screen's. */
  snapshot: (size?: [width: number, height: number]) => Promise<Blob>;
  /** One for each model on show, in metres. */
  surfaces: () => Promise<WritableMap[]>;
}

/** A view's own picture, in the 3-D scene's place. */
export interface OwnScene extends Exportable {
  element: HTMLElement;
}

export interface ViewContent {
  heading: string;
  /** A sentence or two that say what to notice. */
  notice: string;
  /** Controls that the view builds and keeps itself. */
  form?: HTMLElement;
  scene?: OwnScene;
  choices?: Choice[];
  actions?: Action[];
  /** Rows of figures, which share the panel's height, and each row's width, evenly. */
  figures: Figure[][];
  /** Each row's part of the height, where they are not to be even. */
  shares?: number[];
  /** Set under the figures. Its first row is the heading. */
  table?: string[][];
  /** What it has under way outside the labs. */
  work?: Unfinished[];
  /** Small print. */
  remark?: string;
  /** Those that the surface's own warnings do not cover. */
  warnings?: Warning[];
  /** A remedy of those warnings, as the view's own settings. One that it cannot take gets no button. */
  remedy?: (remedy: Remedy) => Partial<State> | undefined;
}

/** A view asks the labs for what it needs, and describes what to show. The panel does the rest. */
export type View = (frame: Frame) => ViewContent;

/** A view that draws one model says which, while two are compared. */
export function ofFirstModel(view: View): View {
  return (frame) => {
    const content = view(frame);
    if (!frame.state.compare) return content;
    return { ...content, heading: `${content.heading} (${modelName(modelOf(frame.state)).toLowerCase()})` };
  };
}
