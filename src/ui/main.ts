import './styles/index.css';
import { BackendGoneError } from '../base/diagnostics.ts';
import { DeviceLostError } from '../gpu/runtime/faults.ts';
import { runCommand } from './share/command.ts';
import { shareMenu } from './share/share-menu.ts';
import { Activity } from './shell/activity.ts';
import { Dials } from './shell/dials.ts';
import type { Part, Update } from './shell/frame.ts';
import { lazyControls } from './shell/lazy-controls.ts';
import { Panel } from './shell/panel.ts';
import { Split } from './shell/split.ts';
import { Tabs } from './shell/tabs.ts';
import { Toolbar } from './shell/toolbar.ts';
import { UndoButtons } from './shell/undo-buttons.ts';
import { Warnings } from './shell/warnings.ts';
import { Solved } from './solved/solved.ts';
import { Stage } from './stage/stage.ts';
import { AddressBar } from './state/address-bar.ts';
import { isDisplay, keepDisplay } from './state/display.ts';
import { withSeaLengths } from './state/sea.ts';
import { DEFAULT_STATE } from './state/state.ts';
import { Store } from './state/store.ts';
import { tourButton } from './tour/tour.ts';
import { acceptDrops, shownMap } from './views/file/own-map.ts';
import { VIEWS } from './views/index.ts';
import { pageText } from './widgets/control-names.ts';
import { byId, setText } from './widgets/dom.ts';
import { clearProblem, showMessage } from './widgets/messages.ts';
import { deviceWorkshop } from './work/device-workshop.ts';
import { openEngine } from './work/engine.ts';
import { Lab } from './work/lab.ts';
import { theoryWorkshop } from './work/theory-worker.ts';

/** After this long at rest, the page gives its working buffers back: 400 MB of them, at 4096². */
const IDLE_MS = 2000;

function report(error: unknown): void {
  // A lost device is replaced, and what it drew is drawn again.
  if (error instanceof DeviceLostError) return;
  showMessage(pageText(error), error instanceof BackendGoneError ? 'lasting problem' : 'problem');
}

/** Looking at the same thing in another way, or letting it move, leaves a problem as it was. */
function movesOn(changes: object): boolean {
  return Object.keys(changes).some((key) => key !== 'camera' && key !== 'time' && !isDisplay(key));
}

function unlessWide(part: Part): Part {
  return {
    render(frame) {
      if (!VIEWS[frame.state.view].wide) part.render(frame);
    },
  };
}

async function start(): Promise<void> {
  const engine = await openEngine(report);
  const store = new Store(DEFAULT_STATE, engine.fit);

  const update: Update = (changes) => {
    try {
      const asked = typeof changes === 'function' ? changes(store.state) : changes;
      if (movesOn(asked)) clearProblem();
      store.update(asked);
      return true;
    } catch (error) {
      report(error);
      return false;
    }
  };
  keepDisplay(store);
  new AddressBar(store).follow();
  const undo = new UndoButtons(update);
  const stage = await Stage.create(byId('stage'), engine, update, undo.elements);
  const solved = new Solved(byId('solved'), engine.backend);
  const share = shareMenu(engine, stage, () => [...stage.runs.map(runCommand), ...solved.commands]);
  const tour = tourButton(byId('tour'), store, update);
  const panel = new Panel(byId('view'), (scene) => stage.giveWayTo(scene));
  const parts: Part[] = [
    new Toolbar(byId('tools'), byId('controls'), update, () => refresh(), [tour, ...share.elements]),
    undo,
    unlessWide(new Dials(byId('dials'), update)),
    unlessWide(new Split(byId('split'))),
    solved,
    unlessWide(new Warnings(byId('warnings'))),
    lazyControls(byId('controls'), store),
    new Tabs(byId('views'), byId('tabs'), update),
    panel,
    unlessWide(stage),
    share,
  ];

  let scheduled = false;
  let idleTimer = 0;
  const refresh = (): void => {
    document.body.ariaBusy = 'true';
    if (scheduled) return;
    scheduled = true;
    requestAnimationFrame(() => {
      scheduled = false;
      const state = withSeaLengths(store.state);
      const frame = { state, lab, theory, update, largestSize: engine.largestSize, refresh };
      setText(byId('engine'), engine.description);
      document.body.classList.toggle('wide', VIEWS[state.view].wide === true);
      document.body.classList.toggle('own-map', shownMap(state) !== undefined);
      lab.plan(() => theory.plan(() => parts.forEach((part) => part.render(frame))));
      document.body.ariaBusy = String(lab.busy || theory.busy);
      activity.show([lab, theory, solved, panel].flatMap(({ unfinished }) => unfinished));
      clearTimeout(idleTimer);
      if (!lab.busy && !solved.busy)
        idleTimer = window.setTimeout(() => lab.busy || engine.backend.dispose(), IDLE_MS);
    });
  };
  const lab = new Lab(deviceWorkshop(engine.backend), refresh, report);
  const theory = new Lab(theoryWorkshop(), refresh, report);
  const activity = new Activity(byId('activity'), refresh);
  store.subscribe(refresh);
  // A step of the history may change only a file's options.
  addEventListener('popstate', refresh);
  engine.onReplaced = () => void stage.openPanes().then(refresh, report);
  acceptDrops(update, refresh, () => store.state);
  new ResizeObserver(refresh).observe(byId('panel'));
}

start().catch(report);
