// The controls of the current band: only those that apply to it, the technical ones a step deeper.
import { html, nothing, type TemplateResult } from 'lit';
import { DESIGNS_OF, effectiveDesign, isBellOrShelf, isFamily, uses } from '../../preset/applicability.js';
import { LIMITS, OCTAVE_SLIDERS, THIRD_OCTAVE_SLIDERS, type Band } from '../../preset/preset.js';
import { hasRegion } from '../../preset/region.js';
import { bareSelect, button, choicesOf, select, type Choices } from '../controls/controls.js';
import { icon } from '../controls/icons.js';
import { numberField, type Quantity } from '../controls/number-field.js';
import { popoverButton } from '../controls/popover.js';
import type { EditedBand } from '../../session/edits.js';
import type { EditorModel } from '../model.js';
import { CHANNEL_NAMES, CURVE_NAMES, DESIGN_NAMES, isCut, orderOf, TYPE_NAMES } from '../names.js';
import { bandStyle } from '../theme.js';
import { dynamicsButton } from './dynamics.js';
import { faders, respaced } from './faders.js';
import { ATTENUATION, FREQUENCY, GAIN, RIPPLE, WIDTH_NAMES, widthOf, widthUnitsOf } from './quantities.js';

const USUAL_CUT_ORDERS = [1, 2, 3, 4, 6, 8, 12, 16];
const SLIDER_COUNTS: Choices<number> = [
  [OCTAVE_SLIDERS, '10 octaves'],
  [THIRD_OCTAVE_SLIDERS, '31 thirds'],
];

/** `invitation` shows while there are no bands. */
export function bandPanel(model: EditorModel, invitation?: TemplateResult): TemplateResult {
  const band = model.current;
  if (invitation && model.preset.bands.length === 0) return html`<div class="panel">${invitation}</div>`;
  if (!band) {
    const hint =
      model.preset.bands.length > 0
        ? html`Select a band to edit it, or double-<span class="mouse">click</span><span class="touch">tap</span> to add
            another.`
        : 'The selected band’s controls appear here.';
    return html`<div class="panel"><p class="note">${hint}</p></div>`;
  }
  const index = model.preset.bands.indexOf(band);
  const others = model.selected.length - 1;
  const choose =
    <Key extends keyof Band>(key: Key) =>
    (value: Band[Key]): void =>
      model.changeSelected({ [key]: value });

  return html`<div class="panel" role="group" aria-label="Band ${index + 1}" .style=${bandStyle(index)}>
    ${band.type === 'graphic' ? faders(model, band) : nothing}
    <div class="identity row">
      <span class="badge" aria-hidden="true">${index + 1}</span>
      ${others > 0 ? html`<span class="caption">+${others}<span class="unseen"> more selected</span></span>` : nothing}
    </div>
    <div class="kind">${select('Type', choicesOf(TYPE_NAMES), band.type, choose('type'))}</div>
    <div class="fields">
      ${uses(band, 'frequencyHz') ? field(model, band, 'frequencyHz', 'Frequency', FREQUENCY) : nothing}
      ${uses(band, 'gainDb') ? field(model, band, 'gainDb', 'Gain', GAIN) : nothing}
      ${isCut(band) ? slopeSelect(model, band) : nothing} ${uses(band, 'q') ? widthField(model, band) : nothing}
      ${band.type === 'weighting' ? select('Curve', choicesOf(CURVE_NAMES), band.curve, choose('curve')) : nothing}
      ${band.type === 'graphic' ? sliderCountSelect(model, band) : nothing}
      ${select('Channel', choicesOf(CHANNEL_NAMES), band.channel, choose('channel'))}
    </div>
    <div class="actions row">
      ${DESIGNS_OF[band.type].length > 1 ? popoverButton({ id: 'design', label: 'Filter design', icon: 'settings', text: 'Design' }, designSettings(model, band)) : nothing}
      ${isBellOrShelf(band) ? dynamicsButton(model, band) : nothing} ${hasRegion(band) ? soloButton(model) : nothing}
      ${button({ label: 'Bypass band', icon: 'power', pressed: !band.enabled }, () => model.toggleBypassed())}
      ${button({ label: 'Remove band', icon: 'remove', isSingle: true }, () => model.removeSelected())}
    </div>
  </div>`;
}

function field(
  model: EditorModel,
  band: EditedBand,
  key: 'frequencyHz' | 'gainDb' | 'rippleDb' | 'attenuationDb',
  label: string,
  quantity: Quantity,
): TemplateResult {
  return numberField({
    label,
    quantity,
    value: band[key],
    edit: (value) => model.editBand(band.id, { [key]: value }),
    commit: () => model.commit(),
  });
}

function widthField(model: EditorModel, band: EditedBand): TemplateResult {
  const units = widthUnitsOf(band, model.sampleRate);
  const unit = units.includes(model.view.widthUnit) ? model.view.widthUnit : 'q';
  const width = widthOf(band, unit, model.sampleRate);
  const choices = units.map((choice) => [choice, WIDTH_NAMES[choice]] as const);
  return numberField({
    label: WIDTH_NAMES[unit],
    caption:
      units.length > 1
        ? bareSelect('Width unit', choices, unit, (widthUnit) => model.setView({ widthUnit }))
        : undefined,
    quantity: width.quantity,
    value: width.value,
    edit: (value) => model.editBand(band.id, { q: width.toQ(value) }),
    commit: () => model.commit(),
  });
}

function ordersOf(band: Band): number[] {
  const [, highest] = band.design === 'elliptic' ? LIMITS.ellipticOrder : LIMITS.order;
  return Array.from({ length: highest }, (_, i) => i + 1);
}

/** 12 dB per octave is the classic biquad, with its Q. Any other slope needs one of the families. */
function slopeSelect(model: EditorModel, band: EditedBand): TemplateResult {
  const orders = ordersOf(band).filter((order) => USUAL_CUT_ORDERS.includes(order) || order === orderOf(band));
  return select(
    'Slope',
    orders.map((order) => [order, `${6 * order} dB/oct`] as const),
    orderOf(band),
    (order) => {
      const keepsFamily = isFamily(band.design) && band.design !== 'butterworth';
      model.changeBand(band.id, {
        order,
        design: keepsFamily ? band.design : order === 2 ? 'cookbook' : 'butterworth',
      });
    },
  );
}

function sliderCountSelect(model: EditorModel, { id, gainsDb = [] }: EditedBand): TemplateResult {
  return select('Faders', SLIDER_COUNTS, gainsDb.length, (count) => {
    model.changeBand(id, { gainsDb: respaced(gainsDb, count) });
  });
}

function designSettings(model: EditorModel, band: EditedBand): TemplateResult {
  const designs = choicesOf(DESIGN_NAMES).filter(([design]) => DESIGNS_OF[band.type].includes(design));
  const orders = ordersOf(band).map((order) => [order, String(order)] as const);
  return html`<div class="settings">
    ${select('Design', designs, effectiveDesign(band), (design) => model.changeSelected({ design }))}
    ${uses(band, 'order') ? select('Order', orders, band.order, (order) => model.changeSelected({ order })) : nothing}
    ${uses(band, 'rippleDb') ? field(model, band, 'rippleDb', 'Ripple', RIPPLE) : nothing}
    ${uses(band, 'attenuationDb') ? field(model, band, 'attenuationDb', 'Attenuation', ATTENUATION) : nothing}
  </div>`;
}

/** Solos for as long as it is held. A screen reader's click cannot be held, and so toggles. */
function soloButton(model: EditorModel): TemplateResult {
  const release = (): void => model.setSolo(false);
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== ' ' && event.key !== 'Enter') return;
    event.preventDefault();
    model.setSolo(event.type === 'keydown');
  };
  const onPointerDown = (event: PointerEvent): void => {
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    model.setSolo(true);
  };
  return html`<button
    type="button"
    class="quiet icon solo"
    aria-label="Hold to solo"
    title="Hold to solo"
    aria-pressed=${model.soloId !== undefined}
    @pointerdown=${onPointerDown}
    @lostpointercapture=${release}
    @keydown=${onKey}
    @keyup=${onKey}
    @click=${(event: MouseEvent) => event.detail === 0 && model.setSolo(model.soloId === undefined)}
    @contextmenu=${(event: Event) => event.preventDefault()}
  >
    ${icon('headphones')}
  </button>`;
}
