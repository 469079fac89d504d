import { signal } from '@preact/signals-core';
import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { repeat } from 'lit/directives/repeat.js';
import { MAX_TEXT_LENGTH, type PresetInput } from '../../../preset/preset.js';
import { button } from '../../../ui/controls/controls.js';
import { popoverButton } from '../../../ui/controls/popover.js';
import { onPress } from '../../../ui/controls/press.js';
import { FACTORY_PRESETS } from '../../../session/factory-presets.js';
import type { SavedPreset } from '../../../session/library.js';
import type { Notices } from '../../../session/notices.js';
import type { Presets } from '../../../session/presets.js';
import type { Views } from '../views/views.js';

interface PresetMenuParts {
  presets: Presets;
  views: Pick<Views, 'open' | 'showPreset'>;
  notices: Notices;
  importPreset: () => void;
  exportPreset: () => void;
}

/** Saving, loading, renaming, deleting and sharing presets. */
export class PresetMenu {
  readonly #renamingKey = signal<string | undefined>();
  /** A link that could not be copied, shown to be copied by hand. */
  readonly #link = signal<string | undefined>();
  #menu: Element | undefined;

  constructor(private readonly parts: PresetMenuParts) {}

  render(): TemplateResult {
    const { presets, views, importPreset, exportPreset } = this.parts;
    const { name = '', saved, isChanged } = presets;
    const link = this.#link.value;
    const closing = (act: () => unknown) => (): void => {
      this.#close();
      act();
    };
    const content = html`<div class="menu presets" ${ref(this.#keepMenu)}>
      ${nameForm('Preset name', name, 'Save', (chosen) => presets.save(chosen) && this.#close())}
      ${button({ label: 'Copy share link', icon: 'link', text: 'Copy share link' }, () => void this.#share())}
      ${button({ label: 'Import a preset', icon: 'file', text: 'Import…' }, closing(importPreset))}
      ${button({ label: 'Export the preset', icon: 'download', text: 'Export…' }, closing(exportPreset))}
      ${button(
        { label: 'Fit to a curve', icon: 'sweep', text: 'Fit to a curve…' },
        closing(() => views.open('fit')),
      )}
      ${link ? html`<input type="text" readonly aria-label="Share link" .value=${link} ${ref(focusAndSelect)} />` : nothing}
      ${saved.length > 0 ? html`<h2 class="heading">Yours</h2>` : nothing}
      ${repeat(
        saved,
        ({ key }) => key,
        (entry) => this.#savedRow(entry),
      )}
      <h2 class="heading">Factory</h2>
      ${FACTORY_PRESETS.map((preset) => this.#factoryRow(preset))}
    </div>`;
    const label = name ? `Presets: ${name}${isChanged ? ', changed' : ''}` : 'Presets';
    const reset = { handleEvent: () => (this.#renamingKey.value = this.#link.value = undefined), capture: true };
    return html`<div class="preset-menu ${isChanged ? 'changed' : ''}" @toggle=${reset}>
      ${popoverButton({ id: 'presets', label, icon: 'down', text: name || 'Presets' }, content)}
    </div>`;
  }

  readonly #keepMenu = (menu?: Element): void => void (this.#menu = menu);

  #use(way: 'open' | 'add', preset: PresetInput): void {
    this.parts.presets[way](preset);
    this.parts.views.showPreset();
    this.#close();
  }

  /** The group says whose bands are added, so that a preset's name belongs to one button alone. */
  #factoryRow(preset: PresetInput & { name: string }): TemplateResult {
    return html`<div class="row" role="group" aria-label=${preset.name}>
      ${this.#loadButton(preset.name, preset)}
      ${preset.bands && button({ label: 'Add its bands', icon: 'add' }, () => this.#use('add', preset))}
    </div>`;
  }

  #loadButton(name: string, preset: PresetInput): TemplateResult {
    return html`<button
      type="button"
      class="quiet preset"
      aria-current=${name === this.parts.presets.name}
      @click=${onPress(() => this.#use('open', preset))}
    >
      <span>${name}</span>
    </button>`;
  }

  #savedRow(entry: SavedPreset): TemplateResult {
    const { presets } = this.parts;
    const rename = (name: string): void => void (presets.rename(entry, name) && this.#setRenaming(undefined));
    const remove = (): void => {
      presets.delete(entry);
      this.#menu?.querySelector('button')?.focus();
    };
    if (entry.key === this.#renamingKey.value)
      return nameForm(`New name for ${entry.name}`, entry.name, 'Rename', rename, true);
    return html`<div class="row">
      ${this.#loadButton(entry.name, entry.preset)}
      ${button({ label: `Rename ${entry.name}`, icon: 'rename' }, () => this.#setRenaming(entry.key))}
      ${button({ label: `Delete ${entry.name}`, icon: 'remove' }, remove)}
    </div>`;
  }

  #setRenaming(key: string | undefined): void {
    this.#renamingKey.value = key;
    this.#menu?.querySelector('button')?.focus();
  }

  async #share(): Promise<void> {
    const { presets, notices } = this.parts;
    const link = new URL(presets.linkFragment, location.href).href;
    try {
      await navigator.clipboard.writeText(link);
      notices.show({ text: 'Link copied. It holds the whole preset, and no audio.' });
      this.#close();
    } catch {
      this.#link.value = link;
    }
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
