import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { repeat } from 'lit/directives/repeat.js';
import { MAX_TEXT_LENGTH, type PresetInput } from '../../preset/preset.js';
import { button } from '../../ui/controls/controls.js';
import { popoverButton } from '../../ui/controls/popover.js';
import type { Services } from '../services.js';
import { FACTORY_PRESETS } from '../state/factory-presets.js';
import type { SavedPreset } from '../state/library.js';
import { toFragment } from '../state/share-link.js';

/** Saving, loading, renaming, deleting and sharing presets. */
export class PresetMenu {
  readonly #services: Services;
  #renamingKey: string | undefined;
  /** A link that could not be copied, shown to be copied by hand. */
  #link: string | undefined;
  #menu: Element | undefined;

  constructor(services: Services) {
    this.#services = services;
  }

  render(): TemplateResult {
    const { store, library } = this.#services;
    const name = store.preset.name ?? '';
    const content = html`<div class="menu presets" ${ref(this.#keepMenu)}>
      ${nameForm('Preset name', name, 'Save', (chosen) => this.#save(chosen))}
      ${button({ label: 'Copy share link', icon: 'link', text: 'Copy share link' }, () => void this.#share())}
      ${button({ label: 'Import a preset', icon: 'file', text: 'Import…' }, () => this.#show(async () => (await import('../dialogs/import-preset.js')).ImportPresetDialog))}
      ${button({ label: 'Export the preset', icon: 'download', text: 'Export…' }, () => this.#show(async () => (await import('../dialogs/export-preset.js')).ExportPresetDialog))}
      ${button({ label: 'Fit to a curve', icon: 'sweep', text: 'Fit to a curve…' }, () => {
        this.#close();
        void this.#services.views.open('fit');
      })}
      ${this.#link ? html`<input type="text" readonly aria-label="Share link" .value=${this.#link} ${ref(focusAndSelect)} />` : nothing}
      ${library.saved.length > 0 ? html`<h2 class="heading">Yours</h2>` : nothing}
      ${repeat(
        library.saved,
        ({ key }) => key,
        (entry) => this.#savedRow(entry),
      )}
      <h2 class="heading">Factory</h2>
      ${FACTORY_PRESETS.map((preset) => this.#loadButton(preset.name, preset))}
    </div>`;
    return popoverButton(
      { id: 'presets', label: name ? `Presets: ${name}` : 'Presets', icon: 'down', text: name || 'Presets' },
      content,
    );
  }

  readonly #keepMenu = (menu?: Element): void => void (this.#menu = menu);

  #loadButton(name: string, preset: PresetInput): TemplateResult {
    const load = (): void => {
      this.#services.store.load(preset);
      if (this.#services.views.name === 'fit') void this.#services.views.open('editor');
      this.#close();
    };
    return html`<button
      type="button"
      class="quiet preset"
      aria-current=${name === this.#services.store.preset.name}
      @click=${load}
    >
      <span>${name}</span>
    </button>`;
  }

  #savedRow(entry: SavedPreset): TemplateResult {
    const { library, store } = this.#services;
    const rename = (name: string): void => {
      if (!library.rename(entry.key, name)) return;
      if (store.preset.name === entry.name) store.commit({ ...store.preset, name });
      this.#setRenaming(undefined);
    };
    const remove = (): void => {
      library.delete(entry);
      this.#menu?.querySelector('button')?.focus();
    };
    if (entry.key === this.#renamingKey)
      return nameForm(`New name for ${entry.name}`, entry.name, 'Rename', rename, true);
    return html`<div class="row">
      ${this.#loadButton(entry.name, entry.preset)}
      ${button({ label: `Rename ${entry.name}`, icon: 'rename' }, () => this.#setRenaming(entry.key))}
      ${button({ label: `Delete ${entry.name}`, icon: 'remove' }, remove)}
    </div>`;
  }

  #setRenaming(key: string | undefined): void {
    this.#renamingKey = key;
    this.#menu?.querySelector('button')?.focus();
    this.#services.redraw();
  }

  /** Forgets a rename or a link that was left open. */
  reset(): void {
    this.#renamingKey = this.#link = undefined;
    this.#services.redraw();
  }

  #save(name: string): void {
    const { store, library } = this.#services;
    if (!library.save(store.preset, name)) return;
    if (store.preset.name !== name) store.commit({ ...store.preset, name });
    this.#close();
  }

  async #share(): Promise<void> {
    const { store, notices, redraw } = this.#services;
    const link = new URL(toFragment(store.preset), location.href).href;
    try {
      await navigator.clipboard.writeText(link);
      notices.show({ text: 'Link copied. It holds the whole preset, and no audio.' });
      this.#close();
    } catch {
      this.#link = link;
      redraw();
    }
  }

  #show(load: () => Promise<new (services: Services) => HTMLElement>): void {
    this.#close();
    this.#services.show(async () => new (await load())(this.#services));
  }

  #close(): void {
    this.#menu?.parentElement?.togglePopover(false);
  }
}

function focusAndSelect(input?: Element): void {
  if (!(input instanceof HTMLInputElement)) return;
  queueMicrotask(() => {
    input.focus();
    input.select();
  });
}

function nameForm(
  label: string,
  name: string,
  action: string,
  submit: (name: string) => void,
  takesFocus = false,
): TemplateResult {
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    submit(((event.target as HTMLFormElement).elements[0] as HTMLInputElement).value.trim());
  };
  return html`<form class="row" @submit=${onSubmit}>
    <input
      type="text"
      aria-label=${label}
      placeholder="Name"
      required
      pattern=".*\\S.*"
      maxlength=${MAX_TEXT_LENGTH}
      .value=${name}
      ${ref(takesFocus ? focusAndSelect : undefined)}
    />
    <button class="primary">${action}</button>
  </form>`;
}
