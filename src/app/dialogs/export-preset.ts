import { html, type TemplateResult } from 'lit';
import type { ExportResult, PresetFormat } from '../../formats/options.js';
import { messageOf } from '../../preset/check.js';
import { button, select, type Choices } from '../../ui/controls/controls.js';
import { download, fileNameOf } from '../download.js';
import { exchange } from '../exchange/exchange.js';
import { Dialog, RATE_CHOICES } from './dialog.js';

const FORMATS: Record<PresetFormat, [name: string, ending: string]> = {
  apo: ['Equalizer APO, Peace', ' ParametricEQ.txt'],
  pipewire: ['PipeWire, squig.link', ' ParametricEQ.txt'],
  graphiceq: ['GraphicEQ, Wavelet', ' GraphicEQ.txt'],
  camilladsp: ['CamillaDSP', '.yml'],
  easyeffects: ['EasyEffects', '.json'],
  'sos-json': ['Second-order sections, JSON', ' sos.json'],
  'sos-csv': ['Second-order sections, CSV', ' sos.csv'],
  json: ['Lattice EQ', '.lattice-eq.json'],
};
const FORMAT_CHOICES: Choices<PresetFormat> = Object.entries(FORMATS).map(([format, [name]]) => [
  format as PresetFormat,
  name,
]);

/** The last choices, kept for the next time. */
const chosen = { format: 'apo' as PresetFormat, sampleRate: 48000 };

export class ExportPresetDialog extends Dialog {
  protected readonly heading = 'Export the preset';
  #result: ExportResult | undefined;
  #isCopied = false;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.#choose({});
  }

  protected body(): TemplateResult {
    const result = this.#result;
    const save = (): void =>
      download(new Blob([result?.text ?? '']), fileNameOf(this.services.store.preset.name) + FORMATS[chosen.format][1]);
    return html`<div class="settings">
        ${select('Format', FORMAT_CHOICES, chosen.format, (format) => void this.#choose({ format }))}
        ${select('Sample rate', RATE_CHOICES, chosen.sampleRate, (sampleRate) => void this.#choose({ sampleRate }))}
      </div>
      <textarea aria-label="Exported text" readonly rows="9" wrap="off" .value=${result?.text ?? ''}></textarea>
      ${this.cautions(result?.warnings ?? [])} ${this.failure()}
      <div class="row actions">
        ${button({ label: this.#isCopied ? 'Copied' : 'Copy', kind: 'plain', disabled: !result }, () => void this.#copy())}
        ${button({ label: 'Download', kind: 'primary', disabled: !result }, save)}
      </div>`;
  }

  async #choose(changes: Partial<typeof chosen>): Promise<void> {
    const { format, sampleRate } = Object.assign(chosen, changes);
    [this.#result, this.#isCopied, this.problem] = [undefined, false, undefined];
    this.requestUpdate();
    try {
      const result = await exchange.ask(
        exchange.remote.exportPreset(this.services.store.preset, format, { sampleRate }),
      );
      if (format === chosen.format && sampleRate === chosen.sampleRate) this.#result = result;
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.requestUpdate();
  }

  async #copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.#result?.text ?? '');
      this.#isCopied = true;
    } catch {
      this.renderRoot.querySelector('textarea')?.select();
      this.problem = 'The browser would not copy it. It is selected, so copy it by hand.';
    }
    this.requestUpdate();
  }
}

customElements.define('lattice-eq-export-preset', ExportPresetDialog);
