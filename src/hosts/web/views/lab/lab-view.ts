import { SignalWatcher } from '@lit-labs/preact-signals';
import type { Signal } from '@preact/signals-core';
import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { looping } from '../../../../live/sources/loops.js';
import { changesOf, type Change } from '../../../../lab/change.js';
import type { Detail, Entry, Figures, Survey } from '../../../../lab/study.js';
import { uses } from '../../../../preset/applicability.js';
import { messageOf } from '../../../../preset/check.js';
import { parseBand } from '../../../../preset/parse.js';
import type { Band } from '../../../../preset/preset.js';
import type { Player } from '../../../../live/player.js';
import type { Notices } from '../../../../session/notices.js';
import type { Store } from '../../../../session/store.js';
import { bareSelect, button, select } from '../../../../ui/controls/controls.js';
import { controlStyles } from '../../../../ui/controls/styles.js';
import { TYPE_NAMES } from '../../../../ui/names.js';
import { formatDb, formatHz, signed } from '../../../../preset/units.js';
import '../../../../ui/plot.js';
import type { Chart } from '../../../../ui/plot.js';
import { viewStyles } from '../view.styles.js';
import { errorChart, noiseChart, plane, transientChart } from './charts.js';
import { labControls } from './lab-controls.js';
import { LabModel, type LabChoices } from './lab-model.js';
import { labStyles } from './lab.styles.js';
import { findingsOf, ranking } from './ranking.js';

const EXAMPLE = parseBand({ id: 'example', frequencyHz: 100, gainDb: 9, q: 2 });
const CHANGE_NAMES: Record<Change, string> = {
  gainDb: 'Gain from 0 dB',
  frequencyHz: 'Up an octave',
  q: 'From 4 × the Q',
};
const PLANE_PARTS = [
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

interface LabParts {
  store: Pick<Store, 'preset'>;
  player: Player;
  notices: Notices;
  selectedId: Signal<string | undefined>;
}

/** One band in every structure, at a chosen word length. */
export class LabView extends SignalWatcher(LitElement) {
  static override styles = [controlStyles, viewStyles, labStyles];

  readonly #model = new LabModel(() => this.requestUpdate());
  /** What is heard, and what it was made for. */
  #hearing: { isErrorOnly: boolean; key: string; turn: AbortSignal } | undefined;

  constructor(private readonly parts: LabParts) {
    super();
  }

  get #band(): Band {
    const { store, selectedId } = this.parts;
    return (
      [...store.preset.bands, EXAMPLE].find(({ id }) => id === selectedId.value) ?? store.preset.bands.at(0) ?? EXAMPLE
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopHearing();
  }

  protected override willUpdate(): void {
    if (this.isConnected) this.#model.study(this.#band, this.parts.player.sampleRate);
  }

  protected override updated(): void {
    const { player } = this.parts;
    if (this.#hearing && this.#hearing.key !== this.#key && !this.#model.isBusy && player.source?.kind === 'lab')
      void this.#hear(this.#hearing.isErrorOnly, this.#hearing.turn);
  }

  protected override render(): TemplateResult {
    const { parts } = this;
    const { choices, survey, entry, isBusy, problem } = this.#model;
    const bands = [
      ...parts.store.preset.bands.map((band, i) => [band, `${i + 1}. ${describe(band)}`] as const),
      [EXAMPLE, `Example: ${describe(EXAMPLE)}`] as const,
    ];
    const chooseBand = ({ id }: Band): void => void (parts.selectedId.value = id);
    return html`<div class="controls">
        ${select<Band>('Band', bands, this.#band, chooseBand)} ${labControls(choices, this.#choose)}
        ${survey ? ranking(survey.entries, choices.structure, (structure) => this.#choose({ structure })) : nothing}
      </div>
      <div class="workarea" aria-busy=${isBusy}>
        ${problem ? html`<p class="failure wide" role="alert">${problem}</p>` : nothing}
        ${survey && entry ? this.#results(survey, entry) : problem ? nothing : html`<p class="note">Measuring…</p>`}
      </div>`;
  }

  #results(survey: Survey, entry: Entry): TemplateResult {
    const { name, summary, result } = entry;
    const { detail } = this.#model;
    const findings = typeof result === 'string' ? [result] : findingsOf(result);
    const hearButton = (label: string, isErrorOnly: boolean): TemplateResult => {
      const pressed = this.parts.player.source?.kind === 'lab' && this.#hearing?.isErrorOnly === isErrorOnly;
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
        bareSelect<boolean>('Part of the plane', PLANE_PARTS, isZoomed, (chosen) => this.#choose({ isZoomed: chosen })),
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

  readonly #choose = (changes: Partial<LabChoices>): void => {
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

  async #hear(isErrorOnly: boolean, turn = this.parts.player.turns.take()): Promise<void> {
    const { player, notices } = this.parts;
    if (!this.#isAudible) return this.#stopHearing();
    const hearing = (this.#hearing = { isErrorOnly, key: this.#key, turn });
    // The device's rate is known only once the sound has started.
    await player.wake();
    const { setup, choices, entry, worker } = this.#model;
    if (!setup) return;
    try {
      const { samples, gainDb } = await worker.ask(
        worker.remote.audible({ ...setup, sampleRate: this.parts.player.sampleRate }, choices.structure, isErrorOnly),
      );
      const what = !isErrorOnly
        ? 'the demo'
        : gainDb > -Infinity
          ? `its error alone, at ${signed(gainDb)} dB`
          : 'no error at all';
      const description = { kind: 'lab', name: `${entry?.name}: ${what}`, isEqualized: true } as const;
      if (hearing === this.#hearing)
        await player.open(
          looping(description, () => [samples]),
          turn,
        );
    } catch (error) {
      notices.error(messageOf(error));
    }
  }

  #stopHearing(): void {
    this.#hearing = undefined;
    if (this.parts.player.source?.kind === 'lab') this.parts.player.close();
  }

  async #copy(text: string): Promise<void> {
    const { notices } = this.parts;
    await navigator.clipboard.writeText(text).then(
      () => notices.show({ text: 'Copied the coefficients.' }),
      () => notices.error('The browser would not copy them. Select the text, and copy it by hand.'),
    );
  }
}

customElements.define('lattice-eq-lab', LabView);
