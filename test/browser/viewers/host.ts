// A page that holds viewers as a custom element would: each in a shadow root, and all on one engine.
import '../../../src/charts/theme.css';
import { Viewer } from '../../../src/ui/shell/viewer.ts';
import { readState } from '../../../src/ui/state/read-state.ts';
import { Store } from '../../../src/ui/state/store.ts';
import styles from '../../../src/ui/styles/index.css?inline';
import { html } from '../../../src/ui/widgets/dom.ts';
import { openEngine } from '../../../src/ui/work/engine.ts';

const engine = await openEngine(reportError);

window.mount = (id, settings) => {
  const root = html('div', { class: 'viewer', style: 'display: grid; height: 540px' });
  const host = document.body.appendChild(html('div', { id }));
  host.attachShadow({ mode: 'open' }).append(html('style', {}, styles), root);
  const viewer = new Viewer(root, engine, new Store(readState(settings), engine.fit), {
    report: reportError,
  });
  root.append(viewer.element);
  viewer.mount();
  return viewer;
};
document.body.ariaBusy = 'false';
