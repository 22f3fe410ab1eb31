// The header's presets, display settings and the button that opens the full controls.
import { messageOf } from '../../base/diagnostics.ts';
import { PRESETS } from '../state/presets.ts';
import type { State } from '../state/state.ts';
import type { Store } from '../state/store.ts';
import { VIEWS } from '../views/index.ts';
import type { Host } from '../views/view.ts';
import { button } from '../widgets/dom.ts';
import { menu } from '../widgets/menu.ts';
import { showMessage } from '../widgets/messages.ts';
import { Segmented } from '../widgets/segmented.ts';
import type { Frame, Part } from './frame.ts';

const THEMES = { auto: 'System', light: 'Light', dark: 'Dark' };
const TYPE_SIZES = { normal: 'Normal type', large: 'Large type' };
const PREFERS_LIGHT = matchMedia('(prefers-color-scheme: light)');

function toggleFullScreen(): void {
  const change = document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen();
  change.catch((error: unknown) =>
    showMessage(`Full screen is not allowed here: ${messageOf(error)}`, 'problem'),
  );
}

export class Toolbar implements Part {
  private readonly theme: Segmented<State['theme']>;
  private readonly type: Segmented<'normal' | 'large'>;
  /** These set the surface, which a wide view does not show. */
  private readonly surfaceButtons: HTMLButtonElement[];
  private controls: Part | undefined;

  /** `middle` is placed between the presets and the display settings. */
  constructor(
    root: HTMLElement,
    private readonly controlsRoot: HTMLElement,
    private readonly store: Store,
    { update, refresh }: Host,
    middle: HTMLElement[],
  ) {
    const presets = menu(
      'Presets',
      ...Object.entries(PRESETS).map(([name, settings]) => button(name, () => update(settings))),
    );
    this.theme = new Segmented<State['theme']>('Theme', THEMES, (theme) => update({ theme }));
    this.type = new Segmented('Type size', TYPE_SIZES, (size) => update({ largeType: size === 'large' }));
    const fullScreen = document.fullscreenEnabled && button('Full screen', toggleFullScreen);
    const display = menu('Display', this.theme.element, this.type.element, fullScreen);

    const showControls = (shown: boolean): void => {
      controlsRoot.hidden = !shown;
      toggle.ariaExpanded = String(shown);
      if (shown) refresh();
    };
    const toggle = button('Controls', () => showControls(Boolean(controlsRoot.hidden)), {
      'aria-controls': controlsRoot.id,
      'aria-expanded': 'false',
    });
    // lil-gui keeps key presses to itself, so this listens on their way down.
    addEventListener('keydown', ({ key }) => key === 'Escape' && showControls(false), { capture: true });
    PREFERS_LIGHT.addEventListener('change', refresh);
    this.surfaceButtons = [presets.toggle, toggle];
    root.append(presets.toggle, presets.panel, ...middle, display.toggle, display.panel, toggle);
  }

  render(frame: Frame): void {
    const { state, theory, update } = frame;
    const { dataset } = document.documentElement;
    dataset.theme = state.theme === 'auto' ? (PREFERS_LIGHT.matches ? 'light' : 'dark') : state.theme;
    dataset.type = state.largeType ? 'large' : 'normal';
    this.theme.show(state.theme);
    this.type.show(dataset.type);
    for (const own of this.surfaceButtons) own.disabled = VIEWS[state.view].wide === true;
    const code = !this.controlsRoot.hidden && theory.fetched('controls', () => import('./controls.ts'));
    if (code) (this.controls ??= new code.Controls(this.controlsRoot, this.store, update)).render(frame);
  }
}
