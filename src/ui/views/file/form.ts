// Says what is in doubt about a file, with a field for each thing that would settle it.
import '../../widgets/labelled.css';
import './form.css';
import type { Warning } from '../../../base/diagnostics.ts';
import { FIELD_NAMES, FIELDS, type FieldName, type FileOptions } from '../../state/file-fields.ts';
import { div, html, select, setText } from '../../widgets/dom.ts';
import { textInput } from '../../widgets/field.ts';
import { inPageWords } from '../../widgets/page-words.ts';
import { WarningList } from '../../widgets/warning-list.ts';

interface FormContent {
  options: FileOptions;
  problem?: string;
  doubts: Warning[];
  /** Further advice, which is shown elsewhere. */
  advice: Warning[];
  verdict: string;
  showsAll: boolean;
}

function controlFor(name: FieldName): HTMLInputElement | HTMLSelectElement {
  const [, hint] = FIELDS[name];
  if (typeof hint !== 'string')
    return select({ '': 'default', ...Object.fromEntries(hint.map((kind) => [kind, kind])) });
  return Object.assign(textInput(), { placeholder: hint });
}

export class FileForm {
  private readonly problem = html('p', { class: 'problem', role: 'alert' });
  private readonly doubts = new WarningList(
    html('ul', { class: 'warnings', 'aria-label': 'What is in doubt' }),
  );
  private readonly controls = FIELD_NAMES.map(controlFor);
  private readonly labels = FIELD_NAMES.map((name, n) =>
    html('label', {}, html('span', {}, FIELDS[name][0]), this.controls[n]),
  );
  private readonly fields = div('labelled', ...this.labels);
  private readonly verdict = html('p', { class: 'verdict' });
  private options: FileOptions = {};
  readonly element = div('file-form', this.problem, this.doubts.element, this.fields, this.verdict);

  constructor(onChange: () => void) {
    this.controls.forEach((control, n) =>
      control.addEventListener('change', () => {
        this.options[FIELD_NAMES[n]] = control.value.trim();
        onChange();
      }),
    );
  }

  show({ options, problem, doubts, advice, verdict, showsAll }: FormContent): void {
    if (options !== this.options) for (const control of this.controls) control.value = '';
    this.options = options;
    setText(this.problem, inPageWords(problem ?? ''));
    this.doubts.show(problem ? [] : doubts);
    setText(this.verdict, verdict);
    const asked = inPageWords(problem ?? [...doubts, ...advice].map(({ message }) => message).join(' '));
    FIELD_NAMES.forEach((name, n) => {
      // A field stays once it is in use, so that it never vanishes under the user's hands.
      const isInUse = name in options || this.controls[n] === document.activeElement;
      this.labels[n].hidden = !(showsAll || isInUse || asked.includes(`“${FIELDS[name][0]}”`));
    });
    this.fields.hidden = this.labels.every(({ hidden }) => hidden);
  }
}
