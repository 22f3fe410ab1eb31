// The results, which may be many, in a box that scrolls, under the buttons that save and load them.
import { markdownTable } from '../../../bench/tables.ts';
import { rowsToCsv } from '../../../io/csv.ts';
import { download } from '../../share/download.ts';
import { button, div, filePicker, html, rebuilder } from '../../widgets/dom.ts';
import { showMessage } from '../../widgets/messages.ts';

/** A warning may take a line from the box between one row and the next. */
const NEAR_END_PX = 48;

export interface Results {
  /** Names the files. */
  name: string;
  caption: string;
  /** The first row is the heading. */
  cells: string[][];
  /** As the command writes it. */
  report?: { rows: object[] };
}

export class BenchTable {
  private results!: Results;
  private isAtEnd = true;
  private readonly box = html('div', { class: 'rows', tabindex: 0, role: 'region', 'aria-label': 'Results' });
  private readonly rebuild = rebuilder(this.box);
  private readonly savers = [
    button('Save JSON', () => this.save(JSON.stringify(this.results.report, null, 2), 'json')),
    button('Save CSV', () => this.save(rowsToCsv(this.results.report!.rows), 'csv')),
    button('Copy Markdown', () => void this.copy()),
  ];
  readonly element: HTMLElement;

  constructor(
    onLoad: (files: File[]) => void,
    private readonly onSave: () => void,
    runPicker: HTMLElement,
  ) {
    const picker = filePicker({ accept: '.json,application/json', multiple: true }, onLoad);
    const { box } = this;
    box.addEventListener('scroll', () => {
      this.isAtEnd = box.scrollHeight - box.scrollTop - box.clientHeight < NEAR_END_PX;
    });
    const load = button('Compare saved runs…', () => picker.click());
    const files = div('files cluster', ...this.savers, load, picker);
    this.element = div('bench-table', files, runPicker, this.box);
  }

  /** While `growing`, the newest row stays in sight, unless the reader has scrolled away from it. */
  show(results: Results, growing: boolean): void {
    this.results = results;
    for (const saver of this.savers) saver.disabled = !results.report;
    const { box } = this;
    const [heading, ...rows] = results.cells;
    const line = (tag: 'th' | 'td', cells: string[]): HTMLElement =>
      html('tr', {}, ...cells.map((cell) => html(tag, { class: cell === 'no score' && 'wrong' }, cell)));
    this.rebuild(results.cells, () => {
      const body = html('tbody', {}, ...rows.map((cells) => line('td', cells)));
      return [html('table', {}, html('thead', {}, line('th', heading)), body)];
    });
    if (growing && this.isAtEnd) box.scrollTop = box.scrollHeight;
  }

  private save(text: string, extension: string): void {
    download([text], this.results.name, extension);
    this.onSave();
  }

  private async copy(): Promise<void> {
    const text = markdownTable(this.results.caption, this.results.cells);
    try {
      await navigator.clipboard.writeText(text);
      this.onSave();
      showMessage('The table is copied, as Markdown.');
    } catch {
      this.save(text, 'md');
      showMessage('The browser refused the clipboard, so the table is saved as a file.');
    }
  }
}
