import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { isTyping } from '../../ui/controls/controls.js';
import { controlStyles } from '../../ui/controls/styles.js';
import { theme } from '../../ui/theme.js';
import { pastedFile } from '../exchange/sniff.js';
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
    addEventListener('paste', (event) => this.#onPaste(event));
    addEventListener('dragover', (event) => this.#onDrag(event));
    addEventListener('dragleave', (event) => this.#onDrag(event));
    addEventListener('drop', (event) => this.#onDrag(event));
  }

  protected override render(): TemplateResult {
    const { store, notices, views } = this.services;
    if (this.#editor.hidden !== (views.element !== undefined)) this.#editor.requestUpdate();
    this.#editor.hidden = views.element !== undefined;
    return html`${header(this.services, this.#presetMenu, () => void this.updateComplete.then(() => this.#editor.showHelp()))}
      <main class=${store.settings.bypassed ? 'bypassed' : ''}>
        ${this.#editor} ${views.element} ${noticeList(notices)}
      </main>
      <section aria-label="Meters">
        ${store.settings.meters ? html`<lattice-eq-meters .services=${this.services}></lattice-eq-meters>` : nothing}
      </section>
      ${transport(this.services)}
      <div class="drop" aria-hidden="true">Drop sound, a preset or a measurement. It stays on this device.</div>`;
  }

  protected override updated(): void {
    const { theme: chosen } = this.services.store.settings;
    document.documentElement.style.colorScheme = chosen === 'system' ? '' : chosen;
    this.#editor.follow();
    this.services.views.element?.requestUpdate();
  }

  #onPaste(event: ClipboardEvent): void {
    const [files, text] = [Array.from(event.clipboardData?.files ?? []), event.clipboardData?.getData('text/plain')];
    if (isTyping(event) || event.composedPath().some((target) => target instanceof HTMLDialogElement)) return;
    // A copied file comes with its name as text, and copied cells with a picture of them.
    const wanted = files.filter(({ type }) => !type.startsWith('image/'));
    if (wanted.length > 0 || text?.trim())
      void this.services.openFiles(wanted.length > 0 ? wanted : [pastedFile(text ?? '')]);
  }

  #onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    this.toggleAttribute('dropping', event.type === 'dragover');
    if (event.type === 'drop') void this.services.openFiles(Array.from(event.dataTransfer.files));
  }
}
