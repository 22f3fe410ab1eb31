// What to time, and the button that starts and stops it.
import { KERNEL_NAMES } from '../../../bench/results.ts';
import { commandLine } from '../../share/command.ts';
import { button, div, html, setText } from '../../widgets/dom.ts';
import { Segmented } from '../../widgets/segmented.ts';
import type { BenchChoices } from './run.ts';

const POWERS = { 'high-performance': 'High-performance', 'low-power': 'Low-power' };
const LENGTHS = { quick: 'Quick', full: 'Full' };

export class BenchForm {
  private power: GPUPowerPreference = 'high-performance';
  private length: 'quick' | 'full' = 'quick';
  private readonly boxes = new Map(
    [...KERNEL_NAMES, 'draw'].map((name) => [name, html('input', { type: 'checkbox', checked: true })]),
  );
  private readonly settings: HTMLFieldSetElement;
  private readonly toggle: HTMLButtonElement;
  readonly element: HTMLElement;

  constructor(onToggle: (choices: BenchChoices) => void) {
    const powers = new Segmented<GPUPowerPreference>('Adapter', POWERS, (power) => (this.power = power));
    const lengths = new Segmented('Length', LENGTHS, (length) => (this.length = length));
    powers.show(this.power);
    lengths.show(this.length);
    const boxes = [...this.boxes].map(([name, box]) => html('label', {}, box, name));
    const kernels = html('div', { class: 'kernels', role: 'group', 'aria-label': 'Kernels' }, ...boxes);
    const choices = [powers.element, lengths.element, kernels];
    this.settings = html('fieldset', { 'aria-label': 'What to time' }, ...choices);
    this.toggle = button('Run', () => onToggle(this.choices), { class: 'primary' });
    this.element = div('bench-form', this.toggle, this.settings);
  }

  get command(): string {
    const { quick, kernels } = this.choices;
    const isSome = kernels.length > 0 && kernels.length < KERNEL_NAMES.length;
    return commandLine('bench', { quick, kernels: isSome ? kernels : undefined });
  }

  private get choices(): BenchChoices {
    const isChosen = (name: string): boolean => this.boxes.get(name)!.checked;
    return {
      power: this.power,
      quick: this.length === 'quick',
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
