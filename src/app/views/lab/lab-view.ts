import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { looping } from '../../../audio/sources/loops.js';
import { changesOf, type Change } from '../../../lab/change.js';
import type { Detail, Entry, Figures, Survey } from '../../../lab/study.js';
import { uses } from '../../../preset/applicability.js';
import { messageOf } from '../../../preset/check.js';
import { parseBand, parsePreset } from '../../../preset/parse.js';
import type { Band } from '../../../preset/preset.js';
import { bareSelect, button, select } from '../../../ui/controls/controls.js';
import { controlStyles } from '../../../ui/controls/styles.js';
import { TYPE_NAMES } from '../../../ui/names.js';
import { formatDb, formatHz, signed } from '../../../ui/units.js';
import type { Services } from '../../services.js';
import '../plot.js';
import type { Chart } from '../plot.js';
import { viewStyles } from '../view.styles.js';
import { errorChart, noiseChart, plane, transientChart } from './charts.js';
import { labControls } from './lab-controls.js';
import { LabModel, type Choices } from './lab-model.js';
import { labStyles } from './lab.styles.js';
import { findingsOf, ranking } from './ranking.js';

const EXAMPLE = parseBand({ id: 'example', frequencyHz: 100, gainDb: 9, q: 2 });
const FLAT = parsePreset({});
const CHANGE_NAMES: Record<Change, string> = {
  gainDb: 'Gain from 0 dB',
  frequencyHz: 'Up an octave',
  q: 'From 4 × the Q',
};
const VIEWS = [
  [true, 'Near the pole'],
  [false, 'Whole plane'],
] as const;

function describe(band: Band): string {
  return [
    TYPE_NAMES[band.type],
    uses(band, 'frequencyHz') && formatHz(band.frequencyHz),
    uses(band, 'gainDb') && formatDb(band.gainDb),
  ]
    .filter(Boolean)
    .join(', ');
}

function card(title: string, contents: Chart | TemplateResult | string, control: unknown = nothing): TemplateResult {
  const body =
    typeof contents === 'string'
      ? html`<p class="note">${contents}</p>`
      : 'series' in contents
        ? html`<lattice-eq-plot .chart=${contents}></lattice-eq-plot>`
        : contents;
  return html`<section class="card">
    <div class="row">
      <h3>${title}</h3>
      ${control}
    </div>
    ${body}
  </section>`;
}

/** One band in every structure, at a chosen word length. */
export class LabView extends LitElement {
  static override styles = [controlStyles, viewStyles, labStyles];

  readonly #model = new LabModel(() => this.requestUpdate());
  /** What is heard, and what it was made for. */
  #hearing: { isErrorOnly: boolean; key: string } | undefined;

  constructor(private readonly services: Services) {
    super();
  }

  get #band(): Band {
    const { store, selectedId } = this.services;
    return [...store.preset.bands, EXAMPLE].find(({ id }) => id === selectedId) ?? store.preset.bands.at(0) ?? EXAMPLE;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopHearing();
    this.services.store.audition(undefined);
  }

  protected override willUpdate(): void {
    if (this.isConnected) this.#model.study(this.#band, this.services.sampleRate);
  }

  protected override updated(): void {
    const { player, store } = this.services;
    // The sound has been through the band already.
    if (this.isConnected) store.audition(player.source?.kind === 'lab' ? FLAT : undefined);
    if (this.#hearing && this.#hearing.key !== this.#key && !this.#model.isBusy && player.source?.kind === 'lab')
      void this.#hear(this.#hearing.isErrorOnly);
  }

  protected override render(): TemplateResult {
    const { services } = this;
    const { choices, survey, entry, isBusy, problem } = this.#model;
    const bands = [
      ...services.store.preset.bands.map((band, i) => [band, `${i + 1}. ${describe(band)}`] as const),
      [EXAMPLE, `Example: ${describe(EXAMPLE)}`] as const,
    ];
    const chooseBand = ({ id }: Band): void => {
      services.selectedId = id;
      this.requestUpdate();
    };
    return html`<div class="controls">
        ${select<Band>('Band', bands, this.#band, chooseBand)} ${labControls(choices, this.#choose)}
        ${survey ? ranking(survey.entries, choices.structure, (structure) => this.#choose({ structure })) : nothing}
      </div>
      <div class="stage" aria-busy=${isBusy}>
        ${problem ? html`<p class="failure wide" role="alert">${problem}</p>` : nothing}
        ${survey && entry ? this.#results(survey, entry) : problem ? nothing : html`<p class="note">Measuring…</p>`}
      </div>`;
  }

  #results(survey: Survey, entry: Entry): TemplateResult {
    const { name, summary, result } = entry;
    const { detail } = this.#model;
    const findings = typeof result === 'string' ? [result] : findingsOf(result);
    const hearButton = (label: string, isErrorOnly: boolean): TemplateResult => {
      const pressed = this.services.player.source?.kind === 'lab' && this.#hearing?.isErrorOnly === isErrorOnly;
      return button({ label, kind: 'plain', pressed, disabled: !this.#isAudible }, () =>
        pressed ? this.#stopHearing() : void this.#hear(isErrorOnly),
      );
    };
    return html`<div class="row lead wide">
        <div>
          <h2>${name}</h2>
          <p class="note">${summary}</p>
          <p class="findings" role="status">${findings.join(' ')}</p>
        </div>
        <div class="row">${hearButton('Hear it', false)} ${hearButton('Hear only its error', true)}</div>
      </div>
      ${typeof result !== 'string' && detail ? this.#cards(survey, entry, result, detail) : nothing}`;
  }

  #cards(survey: Survey, entry: Entry, { isStable }: Figures, detail: Detail): TemplateResult {
    const { isZoomed, change } = this.#model.choices;
    const changes = changesOf(this.#band).map((each) => [each, CHANGE_NAMES[each]] as const);
    const { transient, listing } = detail;
    const unstable = 'It is unstable at this word length.';
    return html`${card(
        'Poles and zeros',
        plane(detail.plane),
        bareSelect<boolean>('Part of the plane', VIEWS, isZoomed, (chosen) => this.#choose({ isZoomed: chosen })),
      )}
      ${card('Response error', errorChart(survey, entry))}
      ${card('Round-off noise', isStable ? (noiseChart(survey, entry) ?? 'There is none: noise is measured against 64-bit floats.') : unstable)}
      ${card(
        'During a change',
        isStable ? (typeof transient === 'string' ? transient : transientChart(transient)) : unstable,
        changes.length > 0
          ? bareSelect('Change', changes, change, (chosen) => this.#choose({ change: chosen }))
          : nothing,
      )}
      <section class="card wide">
        <div class="row">
          <h3>Coefficients</h3>
          ${button({ label: 'Copy the coefficients', text: 'Copy', kind: 'plain' }, () => void this.#copy(listing))}
        </div>
        <pre tabindex="0" role="group" aria-label="Coefficients">${listing}</pre>
      </section>`;
  }

  readonly #choose = (changes: Partial<Choices>): void => {
    Object.assign(this.#model.choices, changes);
    this.requestUpdate();
  };

  get #key(): string {
    return JSON.stringify([this.#model.setup, this.#model.choices.structure]);
  }

  get #isAudible(): boolean {
    const result = this.#model.entry?.result;
    return typeof result === 'object' && result.isStable;
  }

  async #hear(isErrorOnly: boolean): Promise<void> {
    const { player, notices } = this.services;
    if (!this.#isAudible) return this.#stopHearing();
    const hearing = (this.#hearing = { isErrorOnly, key: this.#key });
    // The device's rate is known only once the sound has started.
    await player.wake();
    const { setup, choices, entry, worker } = this.#model;
    if (!setup) return;
    try {
      const { samples, gainDb } = await worker.ask(
        worker.remote.audible({ ...setup, sampleRate: this.services.sampleRate }, choices.structure, isErrorOnly),
      );
      const what = !isErrorOnly
        ? 'the demo'
        : gainDb > -Infinity
          ? `its error alone, at ${signed(gainDb)} dB`
          : 'no error at all';
      if (hearing === this.#hearing) await player.open(looping('lab', `${entry?.name}: ${what}`, () => [samples]));
    } catch (error) {
      notices.error(messageOf(error));
    }
  }

  #stopHearing(): void {
    this.#hearing = undefined;
    if (this.services.player.source?.kind === 'lab') this.services.player.close();
  }

  async #copy(text: string): Promise<void> {
    const { notices } = this.services;
    await navigator.clipboard.writeText(text).then(
      () => notices.show({ text: 'Copied the coefficients.' }),
      () => notices.error('The browser would not copy them. Select the text, and copy it by hand.'),
    );
  }
}

customElements.define('lattice-eq-lab', LabView);
