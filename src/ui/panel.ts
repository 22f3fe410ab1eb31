import { html, setText } from './dom.ts';
import type { Frame, Part } from './frame.ts';
import { reflectionView } from './views/reflection.ts';

export class Panel implements Part {
  private readonly heading = html('h2');
  private readonly notice = html('p', { class: 'notice' });
  private readonly figure = html('div', { class: 'drawing', role: 'img' });

  constructor(root: HTMLElement) {
    root.append(
      this.heading,
      this.notice,
      html('div', { class: 'figures' }, html('figure', {}, this.figure)),
    );
  }

  render(frame: Frame): void {
    const { heading, notice, figures } = reflectionView(frame);
    setText(this.heading, heading);
    setText(this.notice, notice);
    const { clientWidth: width, clientHeight: height } = this.figure;
    this.figure.ariaLabel = figures[0].title;
    this.figure.replaceChildren(
      figures[0].draw({ width, height, fontSize: parseFloat(getComputedStyle(this.figure).fontSize) }),
    );
  }
}
