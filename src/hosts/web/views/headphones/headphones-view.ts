import { SignalWatcher } from '@lit-labs/preact-signals';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { frequencyResponse } from '../../../../design/response.js';
import { GRID_HZ } from '../../../../fit/correction.js';
import { titleOf, type HeadphoneModel, type ListedCorrection } from '../../../../fit/headphones/catalogue.js';
import {
  NO_TASTE,
  presetOfRecipe,
  recipeIn,
  TASTE_LIMITS_DB,
  type HeadphoneRecipe,
} from '../../../../fit/headphones/recipe.js';
import { messageOf } from '../../../../preset/check.js';
import type { PresetInput } from '../../../../preset/preset.js';
import { formatDb, speakDb } from '../../../../preset/units.js';
import { Turns } from '../../../../session/turns.js';
import { checkbox, select, type Choices } from '../../../../ui/controls/controls.js';
import { controlStyles } from '../../../../ui/controls/styles.js';
import '../../../../ui/plot.js';
import type { Chart, Series } from '../../../../ui/plot.js';
import { correctionBar, correctionBarStyles, type BarParts } from '../correct/correction-bar.js';
import { viewStyles } from '../view.styles.js';
import { CatalogueLink } from './catalogue-link.js';
import { catalogueSource, catalogueStatus, credit, notesStyles } from './catalogue-notes.js';
import { ModelPicker, pickerStyles } from './model-picker.js';

const styles = css`
  .workarea {
    position: relative;
  }
  lattice-eq-plot {
    flex: 1;
    min-height: 160px;
    margin: 12px 4px 4px 0;
  }
  .hint {
    position: absolute;
    inset: 22% 15% auto;
    text-align: center;
  }
  .taste {
    display: grid;
    grid-template-columns: 44px minmax(0, 1fr) 56px;
    align-items: center;
    gap: 8px;
  }
  .taste input {
    width: 100%;
    height: var(--control-height);
  }
  .taste span:last-child {
    text-align: right;
  }
  .controls > .taste + * {
    margin-top: -10px;
  }
  @media (max-width: 760px) {
    .controls {
      display: contents;
    }
    .controls > *,
    .controls > .heading {
      margin-inline: 16px;
    }
    :host {
      gap: 12px;
      padding-block: 12px;
    }
    .source {
      order: 1;
    }
    .workarea.idle {
      display: none;
    }
  }
`;

/** From the name of a pair of headphones to a correction for this output. */
export class HeadphonesView extends SignalWatcher(LitElement) {
  static override styles = [controlStyles, viewStyles, correctionBarStyles, pickerStyles, notesStyles, styles];

  readonly #catalogue = new CatalogueLink();
  readonly #picker = new ModelPicker(this.#catalogue, (model) => void this.#chooseModel(model));
  readonly #choices = new Turns();
  /** A model's corrections, as one copy of the catalogue lists them. */
  #listed: { modelId: string; copy: unknown; corrections: ListedCorrection[] } | undefined;

  constructor(private readonly parts: BarParts) {
    super();
  }

  get #recipe(): HeadphoneRecipe | undefined {
    const { current } = this.parts.corrections;
    return current?.kind === 'headphones' ? recipeIn(current.recipe) : undefined;
  }

  protected override render(): TemplateResult {
    const [recipe, catalogue, { current }] = [this.#recipe, this.#catalogue, this.parts.corrections];
    return html`<div class="controls">
        ${this.#picker.render(recipe?.modelName)} ${catalogueStatus(catalogue)}
        ${recipe ? this.#settings(recipe) : nothing} ${catalogueSource(catalogue)}
      </div>
      <div class="workarea ${current ? '' : 'idle'}">
        <lattice-eq-plot .chart=${this.#chart(recipe)}></lattice-eq-plot>
        ${current ? nothing : html`<p class="hint note">Choose your headphones. Their correction is heard at once, and stays with this output whatever preset you open.</p>`}
        ${correctionBar(this.parts)}
      </div>`;
  }

  #settings(recipe: HeadphoneRecipe): TemplateResult {
    const change = (changes: Partial<HeadphoneRecipe>): void => this.#use({ ...recipe, ...changes });
    const listed = this.#correctionsOf(recipe.modelId);
    const offered = listed.some(({ id }) => id === recipe.correction.id) ? listed : [recipe.correction, ...listed];
    const choices: Choices<string> = offered.map((correction) => [correction.id, titleOf(correction)]);
    const slider = (label: string, key: 'bassDb' | 'trebleDb'): TemplateResult =>
      html`<label class="taste">
        <span>${label}</span>
        <input
          type="range"
          aria-label=${label}
          aria-valuetext=${speakDb(recipe[key])}
          min=${TASTE_LIMITS_DB[0]}
          max=${TASTE_LIMITS_DB[1]}
          step="0.5"
          .value=${live(String(recipe[key]))}
          @input=${({ target }: Event) => change({ [key]: (target as HTMLInputElement).valueAsNumber })}
        />
        <span class="note">${formatDb(recipe[key])}</span>
      </label>`;
    return html`${select('Version', choices, recipe.correction.id, (chosen) => change({ correction: offered.find(({ id }) => id === chosen) }))}
      ${credit(recipe.correction)}
      <h2 class="heading">To taste</h2>
      ${slider('Bass', 'bassDb')} ${slider('Treble', 'trebleDb')}
      ${checkbox('Crossfeed, as from speakers', recipe.hasCrossfeed, (hasCrossfeed) => change({ hasCrossfeed }))}`;
  }

  /** Empty until the worker has answered. */
  #correctionsOf(modelId: string): ListedCorrection[] {
    const copy = this.#catalogue.state.loaded;
    if (copy && (this.#listed?.modelId !== modelId || this.#listed.copy !== copy)) {
      const listed = (this.#listed = { modelId, copy, corrections: [] as ListedCorrection[] });
      void this.#catalogue.correctionsOf(modelId).then((corrections) => {
        listed.corrections = corrections;
        this.requestUpdate();
      });
    }
    return this.#listed?.modelId === modelId ? this.#listed.corrections : [];
  }

  async #chooseModel({ id: modelId, name: modelName }: HeadphoneModel): Promise<void> {
    const turn = this.#choices.take();
    try {
      const [correction] = await this.#catalogue.correctionsOf(modelId);
      if (!turn.aborted) this.#use({ ...NO_TASTE, ...this.#recipe, modelId, modelName, correction });
    } catch (error) {
      this.parts.notices.error(messageOf(error));
    }
  }

  #use(recipe: HeadphoneRecipe): void {
    const { corrections, notices } = this.parts;
    const before = corrections.current;
    const undo = corrections.set({ kind: 'headphones', preset: presetOfRecipe(recipe), recipe });
    if (before && before.kind !== 'headphones')
      notices.show({ text: `It replaces the correction for ${before.preset.name ?? 'this output'}.`, action: undo });
  }

  #chart(recipe: HeadphoneRecipe | undefined): Chart {
    const {
      corrections: { current },
      player,
    } = this.parts;
    const line = (name: string, { bands }: PresetInput, colour: string, look: Series['look']): Series => {
      return {
        name,
        xs: GRID_HZ,
        ys: frequencyResponse({ bands }, player.sampleRate, GRID_HZ, { channel: 'mid' }).magnitudeDb,
        colour,
        look,
      };
    };
    const series = current ? [line('Correction', current.preset, current.isOn ? 'accent' : 'muted', 'bold')] : [];
    if (recipe && (recipe.bassDb !== 0 || recipe.trebleDb !== 0))
      series.unshift(line('As listed', recipe.correction, 'muted', 'dashed'));
    const reachDb = Math.min(
      5 * Math.ceil(Math.max(9, ...series.flatMap(({ ys }) => Array.from(ys, Math.abs))) / 5 + 0.2),
      25,
    );
    return {
      label: current ? 'The correction, over frequency' : 'No correction yet',
      x: { range: [20, 20_000], unit: 'Hz' },
      y: { range: [-reachDb, reachDb], unit: 'dB' },
      series,
    };
  }
}

customElements.define('lattice-eq-headphones', HeadphonesView);
