import { html, type TemplateResult } from 'lit';
import type { ImportResult, Reading } from '../../formats/options.js';
import { messageOf } from '../../preset/check.js';
import { button } from '../../ui/controls/controls.js';
import { formatBandCount, formatDb } from '../../ui/units.js';
import type { Services } from '../services.js';
import { Dialog } from './dialog.js';

/** What an import left out or guessed. The preset is loaded already. */
export class ImportReport extends Dialog {
  #reading: Reading = {};

  constructor(
    services: Services,
    private result: ImportResult,
    private readonly readAgain: (reading: Reading) => Promise<ImportResult | undefined>,
  ) {
    super(services);
  }

  protected get heading(): string {
    return `Imported ${this.result.preset.name ?? 'the preset'}`;
  }

  protected body(): TemplateResult {
    const { preset, warnings, alternatives } = this.result;
    const undo = (): void => {
      this.services.store.travel('undo');
      this.close();
    };
    return html`<p>${formatBandCount(preset.bands.length)}, and a preamp of ${formatDb(preset.preampDb)}.</p>
      ${this.cautions(warnings)} ${this.failure()}
      ${alternatives.map(({ label, options }) => button({ label, kind: 'plain' }, () => void this.#reread(options)))}
      <div class="row actions">
        ${button({ label: 'Undo the import' }, undo)} ${button({ label: 'Done', kind: 'primary' }, () => this.close())}
      </div>`;
  }

  /** It replaces the first reading, so that the import stays one undo step. */
  async #reread(options: Reading): Promise<void> {
    const reading = { ...this.#reading, ...options };
    try {
      this.result = (await this.readAgain(reading)) ?? this.result;
      if (!this.isConnected) return;
      [this.#reading, this.problem] = [reading, undefined];
      this.services.store.history.undo();
      this.services.store.load(this.result.preset);
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.requestUpdate();
  }
}

customElements.define('lattice-eq-import-report', ImportReport);
