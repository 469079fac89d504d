import { html, type TemplateResult } from 'lit';
import { messageOf } from '../../../preset/check.js';
import { button } from '../../../ui/controls/controls.js';
import type { Intake } from '../exchange/intake.js';
import { pastedFile } from '../exchange/sniff.js';
import { pickFiles } from '../pick.js';
import { Dialog } from './dialog.js';

export class ImportPresetDialog extends Dialog {
  protected readonly heading = 'Import a preset';
  readonly #closing = new AbortController();

  constructor(private readonly intake: Pick<Intake, 'beginImport'>) {
    super();
  }

  protected override closed(): void {
    this.#closing.abort();
  }

  protected body(): TemplateResult {
    const text = (): string => this.renderRoot.querySelector('textarea')?.value ?? '';
    return html`<p class="note">
        From Equalizer APO, AutoEq, REW, Peace, squig.link, CamillaDSP, EasyEffects, Poweramp, miniDSP or Audacity, or a
        table of bands. You can also drop a file on the page, or paste onto it.
      </p>
      <textarea aria-label="Preset text" placeholder="Paste it here" rows="8" spellcheck="false"></textarea>
      ${this.failure()}
      <div class="row actions">
        ${button({ label: 'Choose files', kind: 'plain' }, () => pickFiles((files) => void this.#import(files)))}
        ${button({ label: 'Import', kind: 'primary' }, () => void this.#import([pastedFile(text())]))}
      </div>`;
  }

  async #import(files: File[]): Promise<void> {
    try {
      await this.intake.beginImport()(files, this.#closing.signal);
      this.close();
    } catch (error) {
      this.problem = messageOf(error);
      this.requestUpdate();
    }
  }
}

customElements.define('lattice-eq-import-preset', ImportPresetDialog);
