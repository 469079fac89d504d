import { html, LitElement, type TemplateResult } from 'lit';
import { controlStyles } from '../../ui/controls/styles.js';
import { theme } from '../../ui/theme.js';
import { Services } from '../services.js';
import { AppEditor } from './app-editor.js';
import { appStyles } from './app.styles.js';
import { header } from './header.js';
import { noticeList } from './notice-list.js';
import { PresetMenu } from './preset-menu.js';
import { playFile, transport } from './transport.js';

/** The page. There is one, and it lives as long as the document. */
export class App extends LitElement {
  static override styles = [theme, controlStyles, appStyles];

  readonly services = new Services(() => this.requestUpdate());
  readonly #editor = new AppEditor(this.services);
  readonly #presetMenu = new PresetMenu(this.services);
  readonly #picker = Object.assign(document.createElement('input'), { type: 'file', hidden: true });

  constructor() {
    super();
    this.#picker.addEventListener('change', () => {
      this.#open(this.#picker.files);
      this.#picker.value = '';
    });
    addEventListener('keydown', (event) => this.#editor.takeKey(event));
    addEventListener('dragover', (event) => this.#onDrag(event));
    addEventListener('dragleave', (event) => this.#onDrag(event));
    addEventListener('drop', (event) => this.#onDrag(event));
  }

  protected override render(): TemplateResult {
    const { store, notices } = this.services;
    return html`${header(this.services, this.#presetMenu, () => this.#editor.showHelp())}
      <main class=${store.settings.bypassed ? 'bypassed' : ''}>${this.#editor} ${noticeList(notices)}</main>
      ${transport(this.services, this.#picker)}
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
    if (event.type === 'drop') this.#open(event.dataTransfer.files);
  }

  #open(files: FileList | null): void {
    const file = files?.item(0);
    if (file) playFile(this.services, file);
  }
}
