import { modelName } from '../../charts/labels.ts';
import type { Frame } from '../shell/frame.ts';
import { modelOf } from '../state/study-options.ts';
import { VIEWS, type ViewName } from './index.ts';
import type { Host, Mount, View, ViewContent } from './view.ts';

/** Each view is fetched and mounted when it is first shown, and keeps its work while another is. */
export class MountedViews extends Map<ViewName, View> {
  constructor(private readonly host: Host) {
    super();
  }

  /** Undefined while its code is on its way. */
  shownIn({ state: { view }, theory }: Frame): View | undefined {
    const code = theory.fetched(view, VIEWS[view].load);
    if (code && !this.has(view)) this.set(view, (code.mount as Mount)(this.host));
    return this.get(view);
  }

  contentOf(frame: Frame): ViewContent {
    const { state } = frame;
    const content = this.shownIn(frame)?.update(frame) ?? { heading: 'Loading…', notice: '', figures: [] };
    if (!state.compare || !VIEWS[state.view].oneModel) return content;
    return { ...content, heading: `${content.heading} (${modelName(modelOf(state)).toLowerCase()})` };
  }
}
