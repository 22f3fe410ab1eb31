// What to time, and the button that starts and stops it.
import { KERNEL_NAMES } from '../../../bench/results.ts';
import { button, html, setText } from '../../widgets/dom.ts';
import { Segmented } from '../../widgets/segmented.ts';
import type { BenchChoices } from './run.ts';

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
    const powers = new Segmented<GPUPowerPreference>(
      'Adapter',
      { 'high-performance': 'High-performance', 'low-power': 'Low-power' },
      (power) => (this.power = power),
    );
    const lengths = new Segmented(
      'Length',
      { quick: 'Quick', full: 'Full' },
      (length) => (this.length = length),
    );
    powers.show(this.power);
    lengths.show(this.length);
    const kernels = html(
      'div',
      { class: 'kernels', role: 'group', 'aria-label': 'Kernels' },
      ...[...this.boxes].map(([name, box]) => html('label', {}, box, name)),
    );
    this.settings = html(
      'fieldset',
      { 'aria-label': 'What to time' },
      powers.element,
      lengths.element,
      kernels,
    );
    this.toggle = button('Run', () => onToggle(this.choices), { class: 'primary' });
    this.element = html('div', { class: 'bench-form' }, this.toggle, this.settings);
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
