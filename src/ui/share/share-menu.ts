// The header's Share menu: the link, the command, the scene, a video and the surface.
import { MAP_FORMATS, MAP_WRITERS, type MapFormat } from '../../io/write-map.ts';
import type { Frame, Part } from '../shell/frame.ts';
import { writeLink } from '../state/link.ts';
import type { State } from '../state/state.ts';
import { shownSurfaceOptions } from '../state/study-options.ts';
import { VIEWS } from '../views/index.ts';
import { button, html, setText } from '../widgets/dom.ts';
import { menu } from '../widgets/menu.ts';
import { showMessage } from '../widgets/messages.ts';
import type { Engine } from '../work/engine.ts';
import { download } from './download.ts';
import { saveButton } from './save-button.ts';

interface Scene {
  snapshot: (width: number, height: number) => Promise<Blob>;
}

const PICTURE_SIZES = [
  [1920, 1080],
  [3840, 2160],
];

function linkTo(state: State): string {
  return new URL(writeLink(state), location.href).href;
}

/** What its receiver will lack. */
function linkCaveat({ view }: State): string {
  const caveats = [
    view === 'file' && 'It does not hold your surface, so send your file too.',
    location.protocol === 'file:' &&
      'It names a file on this computer. Others must add its part from # onward to their own Roughcast’s address.',
  ];
  return caveats.filter(Boolean).join(' ');
}

/** A view hides the kinds that it has nothing for. */
function group(
  kind: 'link' | 'command' | 'scene' | 'surface',
  heading: string,
  ...content: HTMLElement[]
): HTMLElement {
  const attributes = { class: 'group', 'data-kind': kind, role: 'group', 'aria-label': heading };
  return html('div', attributes, html('b', {}, heading), ...content);
}

/** `area` is the element that the scene fills on screen. `solvedCommands` follow the view's own. */
export function shareMenu(
  engine: Engine,
  scene: Scene,
  area: HTMLElement,
  solvedCommands: () => string[],
): Part & { elements: HTMLElement[] } {
  let frame: Frame;
  const link = html('code', { class: 'link' });
  const caveat = html('small');
  const command = html('code', { class: 'command', tabindex: 0 });

  const copy = async (what: string, text: string, shown: HTMLElement, more: string = ''): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      showMessage(`The ${what} is copied. ${more}`.trim());
    } catch {
      // After the click has closed the menu.
      setTimeout(() => {
        panel.showPopover();
        getSelection()?.selectAllChildren(shown);
        showMessage(`The browser refused the clipboard. The ${what} is selected, for you to copy.`);
      });
    }
  };
  const savePicture = async (...size: number[]): Promise<void> => {
    const [width, height] = size.map(Math.round);
    showMessage(`Drawing the scene at ${width} × ${height}…`);
    download([await scene.snapshot(width, height)], `scene ${width}x${height}`, 'png');
  };
  const saveSurface = async (extension: MapFormat): Promise<void> => {
    const { size, seed } = frame.state;
    showMessage(`Writing ${size} × ${size} heights…`);
    const { generate, planGeneration } = await import('../../study/generate.ts');
    const { map } = await generate(engine.backend, planGeneration(shownSurfaceOptions(frame.state)));
    download(await MAP_WRITERS[extension](map), `surface seed ${seed}`, extension);
  };
  const openVideo = async (): Promise<void> =>
    (await import('../video/dialog.ts')).openVideoDialog(engine, () => frame);

  const copyLink = button(
    'Copy link',
    () => void copy('link', linkTo(frame.state), link, linkCaveat(frame.state)),
  );
  const commandText = (): string =>
    [VIEWS[frame.state.view].command(frame.state), ...solvedCommands()].join('\n');
  const copyCommand = button('Copy command', () => void copy('command', commandText(), command));
  const formats = MAP_FORMATS.map((extension) => saveButton(`.${extension}`, () => saveSurface(extension)));
  const { toggle, panel } = menu(
    'Share',
    group('link', 'This view', copyLink, link, caveat),
    group('command', 'Repeat it in a terminal', copyCommand, command),
    group(
      'scene',
      'The scene, as PNG',
      saveButton('Screen size', () =>
        savePicture(area.clientWidth * devicePixelRatio, area.clientHeight * devicePixelRatio),
      ),
      ...PICTURE_SIZES.map((size) => saveButton(size.join(' × '), () => savePicture(...size))),
    ),
    group('scene', 'The scene or a tour, as video', saveButton('Record…', openVideo)),
    group('surface', 'The surface’s heights, in metres', ...formats),
  );
  panel.classList.add('share');
  panel.addEventListener('beforetoggle', () => {
    setText(link, linkTo(frame.state));
    setText(caveat, linkCaveat(frame.state));
    caveat.hidden = !caveat.textContent;
    // A flag and its value stay on one line.
    const pieces = commandText().split(/( (?=--)|\n)/);
    command.replaceChildren(...pieces.map((piece, n) => (n % 2 ? piece : html('span', {}, piece))));
  });
  return { elements: [toggle, panel], render: (latest) => (frame = latest) };
}
