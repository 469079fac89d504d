import { html, nothing, type TemplateResult } from 'lit';
import { parseBand } from '../../preset/parse.js';
import { LIMITS, type Dynamic } from '../../preset/preset.js';
import { checkbox } from '../controls/controls.js';
import { numberField, type Quantity } from '../controls/number-field.js';
import { popoverButton } from '../controls/popover.js';
import type { EditedBand } from '../../session/edits.js';
import type { EditorModel } from '../model.js';
import { parseNumber, significant } from '../../preset/units.js';
import { GAIN, positive } from './quantities.js';

function duration(limits: Quantity['limits']): Quantity {
  return {
    ...positive(limits, '', /^$/, 'a time, such as 20 ms'),
    format: (seconds) => `${significant(1000 * seconds, 3)} ms`,
    parse(text) {
      const number = parseNumber(text, /^m?s$/);
      return number === undefined || /[^m]s\s*$/i.test(text) ? number : number / 1000;
    },
  };
}

const RATIO = positive(LIMITS.ratio, ':1', /^$/, 'a ratio, such as 3:1');
const FIELDS: [key: keyof Dynamic, label: string, quantity: Quantity][] = [
  ['rangeDb', 'Range', { ...GAIN, limits: LIMITS.rangeDb }],
  [
    'thresholdDb',
    'Threshold',
    {
      ...GAIN,
      limits: LIMITS.thresholdDb,
      step: (value, steps) => GAIN.step(value, 2 * steps),
      example: 'a level, such as −30 dB',
    },
  ],
  ['ratio', 'Ratio', { ...RATIO, parse: (text) => RATIO.parse(text.replace(/:\s*1\s*$/, '')) }],
  ['attackSeconds', 'Attack', duration(LIMITS.attackSeconds)],
  ['releaseSeconds', 'Release', duration(LIMITS.releaseSeconds)],
];

export function dynamicsButton(model: EditorModel, band: EditedBand): TemplateResult {
  const { dynamic, id } = band;
  const fields = (values: Dynamic): TemplateResult[] =>
    FIELDS.map(([key, label, quantity]) =>
      numberField({
        label,
        quantity,
        value: values[key],
        edit: (value) => model.editBand(id, { dynamic: { ...values, [key]: value } }),
        commit: () => model.commit(),
      }),
    );
  const settings = html`<div class="settings">
    ${checkbox('Follow the level', dynamic !== undefined, (on) => model.changeBand(id, { dynamic: on ? parseBand({ dynamic: {} }).dynamic : undefined }))}
    ${dynamic ? fields(dynamic) : nothing}
    <p class="note">
      Above the threshold, the level in this band’s own region moves its gain, by at most the range.
      ${model.preset.phase === 'linear' ? 'A dynamic band stays minimum phase.' : nothing}
    </p>
  </div>`;
  return html`<span class=${dynamic ? 'active' : ''}
    >${popoverButton({ id: 'dynamics', label: dynamic ? 'Dynamics: on' : 'Dynamics', icon: 'dynamics', text: 'Dynamics' }, settings)}</span
  >`;
}
