// The strip above the curve: what concerns the whole preset, and how it is shown.
import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { bareSelect, button, checkbox, choicesOf, select } from '../controls/controls.js';
import { numberField } from '../controls/number-field.js';
import { popoverButton } from '../controls/popover.js';
import type { EditorModel } from '../model.js';
import { DISPLAY_CHOICES, type Display } from '../../session/display.js';
import { engineSettings } from './engine-settings.js';
import { PREAMP } from './quantities.js';

const ANALYZER_NAMES: Record<Display['analyzer'], string> = {
  spectrum: 'Spectrum',
  'third-octave': 'Third-octave bars',
  octave: 'Octave bars',
  off: 'Off',
};
const SPEED_NAMES: Record<Display['speed'], string> = { slow: 'Slow', medium: 'Medium', fast: 'Fast' };
const ascending = <T extends number>(values: readonly T[]): T[] => values.toSorted((a, b) => a - b);

/** Drawn again only when something that it shows has changed, which in a drag is never. */
export function toolbar(model: EditorModel, onAdded: () => void): unknown {
  const { view, zoom, frozen, isFull, preset } = model;
  return guard(
    [
      view,
      zoom,
      frozen,
      isFull,
      preset.preampDb,
      preset.structure,
      preset.switching,
      preset.phase,
      preset.resolution,
      model.sampleRate,
    ],
    () => controls(model, onAdded),
  );
}

function controls(model: EditorModel, onAdded: () => void): TemplateResult {
  const { view } = model;
  const add = (): void => {
    model.addBell();
    onAdded();
  };
  const zoom = html`${button({ label: 'Zoom out', icon: 'zoomOut', disabled: model.zoom <= 1 }, () => model.zoomBy(1 / 2))}
  ${button({ label: 'Zoom in', icon: 'zoomIn', disabled: !model.canZoomIn }, () => model.zoomBy(2))}`;
  const ranges = ascending(DISPLAY_CHOICES.rangeDb).map((range) => [range, `±${range} dB`] as const);
  const range = bareSelect('Range', ranges, view.rangeDb, (rangeDb) => model.setView({ rangeDb }));

  return html`<div class="toolbar row">
    ${button({ label: 'Add band', icon: 'add', text: 'Add band', kind: 'plain', disabled: model.isFull }, add)}
    ${numberField({ label: 'Preamp', quantity: PREAMP, inline: true, value: model.preset.preampDb, edit: (preampDb) => model.edit({ preampDb }), commit: () => model.commit() })}
    <span class="spacer"></span>
    <div class="wide-only row">${zoom}${range}</div>
    ${button({ label: 'Freeze analyzer', icon: 'freeze', pressed: model.frozen }, () => model.toggleFrozen())}
    ${popoverButton({ id: 'view', label: 'View', icon: 'view', text: 'View' }, viewSettings(model, html`${zoom}${range}`))}
    ${popoverButton({ id: 'engine', label: 'Engine', icon: 'settings', text: 'Engine' }, engineSettings(model))}
  </div>`;
}

function viewSettings(model: EditorModel, scaleControls: TemplateResult): TemplateResult {
  const { view } = model;
  const set =
    <Key extends keyof Display>(key: Key) =>
    (value: Display[Key]): void =>
      model.setView({ [key]: value });
  const tilts = ascending(DISPLAY_CHOICES.tiltDbPerOctave).map((tilt) => [tilt, `${tilt} dB/oct`] as const);
  return html`<div class="settings">
    <p class="heading">Curve</p>
    <div class="narrow-only row">${scaleControls}</div>
    ${checkbox('Phase', view.phase, set('phase'))} ${checkbox('Group delay', view.groupDelay, set('groupDelay'))}
    <p class="heading">Analyzer</p>
    ${select('Display', choicesOf(ANALYZER_NAMES), view.analyzer, set('analyzer'))}
    ${select('Tilt', tilts, view.tiltDbPerOctave, set('tiltDbPerOctave'))}
    ${select('Speed', choicesOf(SPEED_NAMES), view.speed, set('speed'))}
    ${checkbox('Show the input too', view.before, set('before'))}
    ${checkbox('Peak hold', view.peakHold, set('peakHold'))}
  </div>`;
}
