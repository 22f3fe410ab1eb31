import { messageOf, quote } from '../../base/diagnostics.ts';
import { download } from '../share/download.ts';
import type { State } from '../state/state.ts';
import { button, div, filePicker, html, setText } from '../widgets/dom.ts';
import { menu } from '../widgets/menu.ts';
import { showMessage } from '../widgets/messages.ts';
import { BUILT_IN_TOUR } from './built-in.ts';
import { captionNodes } from './caption.ts';
import type { Draft } from './draft.ts';
import { stepState, TOUR_LIMITS, type Step } from './step.ts';
import { readTourFile, writeTour } from './tour-file.ts';

interface Host {
  state: () => State;
  /** `go` brings up a step's view, and `select` leaves the view as it is. */
  go: (index: number) => void;
  select: (index: number) => void;
  present: () => void;
  leave: () => void;
}

/** Edits the presenter's own tour. It covers nothing, so the next view can be set up while it is open. */
export class Editor {
  readonly element: HTMLElement;
  private readonly list = html('ol', { 'aria-label': 'Steps' });
  private readonly title = html('input', {
    'aria-label': 'Title',
    placeholder: 'Title',
    maxlength: TOUR_LIMITS.title,
  });
  private readonly caption = html('textarea', {
    'aria-label': 'Caption',
    placeholder: 'Caption. TeX goes between dollar signs: $\\chi = e^{-g/2}$',
    maxlength: TOUR_LIMITS.caption,
  });
  private readonly preview = html('p', { class: 'caption', tabindex: 0 });
  private readonly fields = div('fields', this.title, this.caption, this.preview);
  private readonly hint = html(
    'p',
    { class: 'hint' },
    'Set up the page as your audience should see it, then press “Add this view”. Your tour is kept in this browser. “File” saves it, loads one, or starts from the built-in tour.',
  );
  private readonly conditions = new Map<HTMLButtonElement, () => boolean>();
  private readonly add: HTMLButtonElement;
  /** The selected step, or −1. */
  private index = -1;

  constructor(
    private readonly draft: Draft,
    private readonly host: Host,
  ) {
    const picker = filePicker({ accept: '.json,application/json' }, ([file]) => void this.load(file));
    this.title.addEventListener('input', () => draft.reword(this.index, { title: this.title.value }));
    this.caption.addEventListener('input', () => draft.reword(this.index, { caption: this.caption.value }));

    const count = (): number => draft.steps.length;
    const selected = (): boolean => this.index >= 0;
    const tool = (label: string, run: () => void, isEnabled: () => boolean): HTMLButtonElement => {
      const made = button(label, run);
      this.conditions.set(made, isEnabled);
      return made;
    };
    const any = (): boolean => count() > 0;
    const hasRoom = (): boolean => count() < TOUR_LIMITS.steps;
    const canRise = (): boolean => this.index > 0;
    const canSink = (): boolean => selected() && this.index < count() - 1;
    const canUndo = (): boolean => draft.canUndo;
    const file = menu(
      'File',
      tool('Save as a file', () => download([writeTour(draft.steps)], 'tour', 'json'), any),
      button('Load a file…', () => picker.click()),
      button('Start from the built-in tour', () => this.startFrom(this.copyOfBuiltIn())),
      tool('Start empty', () => this.startFrom([]), any),
    );
    this.add = tool('Add this view', () => this.addView(), hasRoom);
    this.add.className = 'primary';
    const tools = div(
      'tools',
      html('h2', {}, 'My tour'),
      this.add,
      tool('Replace view', () => this.replaceView(), selected),
      tool('Move up', () => this.move(-1), canRise),
      tool('Move down', () => this.move(1), canSink),
      tool('Delete', () => this.change(() => draft.replace(draft.steps.toSpliced(this.index, 1))), selected),
      tool('Undo', () => this.change(() => draft.undo()), canUndo),
      html('span', { class: 'gap' }),
      file.toggle,
      file.panel,
      tool('Present', host.present, any),
      button('Close', host.leave),
    );
    this.element = div('editor', tools, this.list, this.fields, this.hint, picker);
  }

  focus(): void {
    this.add.focus({ preventScroll: true });
  }

  show(index: number): void {
    const { steps } = this.draft;
    const moved = index !== this.index;
    this.index = index;
    for (const [tool, isEnabled] of this.conditions) tool.disabled = !isEnabled();

    // Rows are reused, so that the one in focus keeps it.
    while (this.list.children.length > steps.length) this.list.lastChild!.remove();
    for (let n = this.list.children.length; n < steps.length; n++) {
      const row = button('', () => this.host.go(n));
      this.list.append(html('li', {}, row));
    }
    this.list.querySelectorAll('button').forEach((row, n) => {
      setText(row, `${n + 1}. ${steps[n].title || 'Untitled'}`);
      row.ariaCurrent = n === index ? 'step' : null;
    });
    this.list.hidden = steps.length === 0;
    this.fields.hidden = index < 0;
    this.hint.hidden = index >= 0;
    if (index < 0) return;

    if (moved) this.list.children[index].scrollIntoView({ block: 'nearest' });
    const { title, caption } = steps[index];
    if (this.title.value !== title) this.title.value = title;
    if (this.caption.value !== caption) this.caption.value = caption;
    this.preview.replaceChildren(...captionNodes(caption));
  }

  private addView(): void {
    const { steps } = this.draft;
    const index = this.index < 0 ? steps.length : this.index + 1;
    const step = { title: '', caption: '', state: stepState(this.host.state()) };
    this.draft.replace(steps.toSpliced(index, 0, step));
    this.host.select(index);
    this.title.focus();
  }

  private replaceView(): void {
    const { steps } = this.draft;
    this.draft.replace(steps.with(this.index, { ...steps[this.index], state: stepState(this.host.state()) }));
    showMessage(`Step ${this.index + 1} now shows this view.`);
  }

  private move(by: number): void {
    const { steps } = this.draft;
    const [from, to] = [this.index, this.index + by];
    this.draft.replace(steps.with(from, steps[to]).with(to, steps[from]));
    this.host.select(to);
  }

  /** For an edit that may take the selected step away: brings up the one now in its place. */
  private change(edit: () => void): void {
    const { index } = this;
    edit();
    this.host.go(Math.min(Math.max(0, index), this.draft.steps.length - 1));
  }

  private startFrom(steps: Step[]): void {
    this.draft.replace(steps);
    this.host.go(0);
  }

  private copyOfBuiltIn(): Step[] {
    return BUILT_IN_TOUR.map((step) => ({
      ...step,
      state: stepState({ ...this.host.state(), ...step.state }),
    }));
  }

  private async load(file: File): Promise<void> {
    try {
      this.startFrom(await readTourFile(file));
      showMessage(`Loaded ${quote(file.name)}.`);
    } catch (error) {
      showMessage(
        `${quote(file.name)} was not loaded, so nothing was changed. ${messageOf(error)}`,
        'problem',
      );
    }
  }
}
