import { html, nothing, type TemplateResult } from 'lit';
import { choicesOf, select, type Choices } from '../../../../ui/controls/controls.js';
import { signed } from '../../../../preset/units.js';
import type { LabChoices } from './lab-model.js';

const KINDS = choicesOf({ fixed: 'Fixed point', float32: '32-bit float', float64: '64-bit float' });
const ROUNDINGS = choicesOf({ nearest: 'Nearest', down: 'Down', 'towards-zero': 'Towards zero' });
const OVERFLOWS = choicesOf({ saturate: 'Saturate', wrap: 'Wrap' });
const SIGNALS = choicesOf({ noise: 'White noise', tone: 'Band’s tone' });
const LEVELS: Choices<number> = [-1, -6, -12, -20, -30, -40, -60].map((level) => [level, `${signed(level)} dBFS`]);
const bitsFrom = (least: number): Choices<number> =>
  Array.from({ length: 33 - least }, (_, i) => [least + i, `${least + i} bits`]);

export function labControls(choices: LabChoices, choose: (changes: Partial<LabChoices>) => void): TemplateResult {
  const field = <Key extends keyof LabChoices>(
    label: string,
    key: Key,
    options: Choices<LabChoices[Key]>,
  ): TemplateResult => select(label, options, choices[key], (value) => choose({ [key]: value }));
  const fixed = html`<div class="pair">
    ${field('Coefficients', 'coefficientBits', bitsFrom(4))} ${field('Signals', 'signalBits', bitsFrom(8))}
    ${field('Rounding', 'rounding', ROUNDINGS)} ${field('Overflow', 'overflow', OVERFLOWS)}
  </div>`;
  return html`${field('Arithmetic', 'kind', KINDS)} ${choices.kind === 'fixed' ? fixed : nothing}
    <div class="pair">${field('Test signal', 'signal', SIGNALS)} ${field('Its peak', 'inputDb', LEVELS)}</div>`;
}
