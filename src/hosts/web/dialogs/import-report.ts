import { html, type TemplateResult } from 'lit';
import type { ImportResult, Interpretation } from '../../../formats/options.js';
import { messageOf } from '../../../preset/check.js';
import type { Undo } from '../../../session/notices.js';
import type { Presets } from '../../../session/presets.js';
import { Turns } from '../../../session/turns.js';
import { button } from '../../../ui/controls/controls.js';
import { formatBandCount, formatDb } from '../../../preset/units.js';
import { Dialog } from './dialog.js';

/** What an import left out or guessed. The preset is loaded already. */
export class ImportReport extends Dialog {
  #interpretation: Interpretation = {};
  readonly #turns = new Turns();

  constructor(
    private readonly presets: Pick<Presets, 'open'>,
    private result: ImportResult,
    private undo: Undo,
    private readonly readAgain: (interpretation: Interpretation) => Promise<ImportResult | undefined>,
  ) {
    super();
  }

  protected get heading(): string {
    return `Imported ${this.result.preset.name ?? 'the preset'}`;
  }

  protected override closed(): void {
    this.#turns.take();
  }

  protected body(): TemplateResult {
    const { preset, warnings, alternatives } = this.result;
    const undo = (): void => {
      this.undo.act();
      this.close();
    };
    return html`<p>${formatBandCount(preset.bands.length)}, and a preamp of ${formatDb(preset.preampDb)}.</p>
      ${this.cautions(warnings)} ${this.failure()}
      ${alternatives.map(({ label, options }) => button({ label, kind: 'plain' }, () => void this.#reread(options)))}
      <div class="row actions">
        ${button({ label: 'Undo the import', disabled: !this.undo.isOffered() }, undo)}
        ${button({ label: 'Done', kind: 'primary' }, () => this.close())}
      </div>`;
  }

  /** It replaces the first result, so that the import stays one undo step. */
  async #reread(options: Interpretation): Promise<void> {
    const turn = this.#turns.take();
    const interpretation = { ...this.#interpretation, ...options };
    try {
      const result = await this.readAgain(interpretation);
      if (!result || turn.aborted) return;
      this.undo.act();
      this.undo = this.presets.open(result.preset);
      [this.result, this.#interpretation, this.problem] = [result, interpretation, undefined];
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.requestUpdate();
  }
}

customElements.define('lattice-eq-import-report', ImportReport);
