import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { controlStyles } from '../../ui/controls/styles.js';
import { theme } from '../../ui/theme.js';
import { Services } from '../services.js';
import { AppEditor } from './app-editor.js';
import { appStyles } from './app.styles.js';
import { header } from './header.js';
import { noticeList } from './notice-list.js';
import { PresetMenu } from './preset-menu.js';
import { transport } from './transport.js';
import { transportStyles } from './transport.styles.js';

/** The page. There is one, and it lives as long as the document. */
export class App extends LitElement {
  static override styles = [theme, controlStyles, appStyles, transportStyles];

  readonly services = new Services(
    () => this.requestUpdate(),
    (element) => this.renderRoot.append(element),
  );
  readonly #editor = new AppEditor(this.services);
  readonly #presetMenu = new PresetMenu(this.services);

  constructor() {
    super();
    addEventListener('keydown', (event) => this.#editor.takeKey(event));
    addEventListener('dragover', (event) => this.#onDrag(event));
    addEventListener('dragleave', (event) => this.#onDrag(event));
    addEventListener('drop', (event) => this.#onDrag(event));
  }

  protected override render(): TemplateResult {
    const { store, notices } = this.services;
    return html`${header(this.services, this.#presetMenu, () => this.#editor.showHelp())}
      <main class=${store.settings.bypassed ? 'bypassed' : ''}>${this.#editor} ${noticeList(notices)}</main>
      <section aria-label="Meters">
        ${store.settings.meters ? html`<lattice-eq-meters .services=${this.services}></lattice-eq-meters>` : nothing}
      </section>
      ${transport(this.services)}
      <div class="drop" aria-hidden="true">Drop to play. The file stays on this device.</div>`;
  }

  protected override updated(): void {
    const { theme: chosen } = this.services.store.settings;
    document.documentElement.style.colorScheme = chosen === 'system' ? '' : chosen;
    this.#editor.follow();
  }

  #onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    this.toggleAttribute('dropping', event.type === 'dragover');
    if (event.type === 'drop') this.services.openFiles(Array.from(event.dataTransfer.files));
  }
}
