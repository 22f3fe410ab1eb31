// What to time, and the button that starts and stops it.
import { KERNEL_NAMES } from '../../../bench/results.ts';
import { commandLine } from '../../share/command.ts';
import { button, div, html, setText } from '../../widgets/dom.ts';
import { Segmented } from '../../widgets/segmented.ts';
import type { BenchChoices } from './run.ts';

const POWERS = { 'high-performance': 'High-performance', 'low-power': 'Low-power' };
const LENGTHS = { quick: 'Quick', full: 'Full' };

export class BenchForm {
  private readonly power = new Segmented<GPUPowerPreference>('Adapter', POWERS);
  private readonly length = new Segmented('Length', LENGTHS);
  private readonly boxes = new Map(
    [...KERNEL_NAMES, 'draw'].map((name) => [name, html('input', { type: 'checkbox', checked: true })]),
  );
  private readonly settings = html('fieldset', { 'aria-label': 'What to time' });
  private readonly toggle = button('Run', () => this.onToggle(this.choices), { class: 'primary' });
  readonly element = div('bench-form cluster', this.toggle, this.settings);

  constructor(private readonly onToggle: (choices: BenchChoices) => void) {
    this.power.show('high-performance');
    this.length.show('quick');
    const boxes = [...this.boxes].map(([name, box]) => html('label', { class: 'strip' }, box, name));
    const kernels = html(
      'div',
      { class: 'kernels cluster', role: 'group', 'aria-label': 'Kernels' },
      ...boxes,
    );
    this.settings.append(this.power.element, this.length.element, kernels);
  }

  get command(): string {
    const { quick, kernels } = this.choices;
    const isSome = kernels.length > 0 && kernels.length < KERNEL_NAMES.length;
    return commandLine('bench', { quick, kernels: isSome ? kernels : undefined });
  }

  private get choices(): BenchChoices {
    const isChosen = (name: string): boolean => this.boxes.get(name)!.checked;
    return {
      power: this.power.value,
      quick: this.length.value === 'quick',
      kernels: KERNEL_NAMES.filter(isChosen),
      draws: isChosen('draw'),
    };
  }

  show(running: boolean, hasGpu: boolean): void {
    setText(this.toggle, running ? 'Stop' : 'Run');
    this.toggle.disabled = !hasGpu;
    this.settings.disabled = running || !hasGpu;
  }
}
