import { messageOf } from '../../preset/check.js';
import { parsePreset } from '../../preset/parse.js';
import type { Preset } from '../../preset/preset.js';
import { shortForm } from '../../preset/short-form.js';
import { newId } from '../../ui/edits.js';
import { download } from '../download.js';
import type { Notices } from './notices.js';
import type { Shelf } from './shelf.js';

const KEY_START = 'preset.';

export interface SavedPreset {
  key: string;
  name: string;
  preset: Preset;
}

/** The user's named presets. Each has a key of its own, so no tab ever writes over what another has saved. */
export class Library {
  saved: readonly SavedPreset[] = [];
  readonly #shelf: Shelf;
  readonly #notices: Notices;
  readonly #changed: () => void;
  readonly #reportedKeys = new Set<string>();

  constructor(shelf: Shelf, notices: Notices, changed: () => void) {
    this.#shelf = shelf;
    this.#notices = notices;
    this.#changed = changed;
  }

  /** Reads the presets again. One that cannot be read is reported, and left as it is. */
  refresh(): void {
    this.#attempt(() => {
      this.saved = this.#shelf
        .keysStartingWith(KEY_START)
        .flatMap((key) => this.#read(key))
        .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
    });
    this.#changed();
  }

  /** Saves under `name`, replacing a preset of that name with an offer to undo. Returns whether it worked. */
  save(preset: Preset, name: string): boolean {
    this.refresh();
    const replaced = this.saved.find((entry) => entry.name === name);
    if (!this.#write(replaced?.key ?? KEY_START + newId(), { ...preset, name })) return false;
    this.#notices.show(
      replaced ? { text: `Replaced “${name}”.`, action: this.#undo(replaced) } : { text: `Saved “${name}”.` },
    );
    return true;
  }

  rename(key: string, name: string): boolean {
    this.refresh();
    const entry = this.saved.find((candidate) => candidate.key === key);
    const isTaken = this.saved.some((other) => other.name === name && other !== entry);
    if (isTaken) this.#notices.error(`There is a preset called “${name}” already.`);
    if (!entry) this.#notices.error('That preset has been deleted in another tab.');
    if (!entry || isTaken || !this.#write(key, { ...entry.preset, name })) return false;
    if (name !== entry.name)
      this.#notices.show({ text: `Renamed “${entry.name}” to “${name}”.`, action: this.#undo(entry) });
    return true;
  }

  delete(entry: SavedPreset): void {
    if (this.#attempt(() => this.#shelf.remove(entry.key)))
      this.#notices.show({ text: `Deleted “${entry.name}”.`, action: this.#undo(entry) });
    this.refresh();
  }

  #undo({ key, preset }: SavedPreset): { label: string; act: () => void } {
    return { label: 'Undo', act: () => this.#write(key, preset) };
  }

  #write(key: string, preset: Preset): boolean {
    const written = this.#attempt(() => this.#shelf.write(key, JSON.stringify(shortForm(preset))));
    this.refresh();
    return written;
  }

  #read(key: string): SavedPreset[] {
    const text = this.#shelf.read(key) ?? '';
    try {
      const preset = parsePreset(JSON.parse(text));
      return [{ key, preset, name: preset.name ?? 'Untitled' }];
    } catch (error) {
      if (!this.#reportedKeys.has(key)) {
        const cause = error instanceof SyntaxError ? 'it is damaged' : messageOf(error);
        this.#notices.error(`A saved preset could not be read: ${cause}. It has been left as it is.`, {
          label: 'Download it',
          act: () => download(new Blob([text]), 'lattice-eq-unreadable-preset.txt'),
        });
      }
      this.#reportedKeys.add(key);
      return [];
    }
  }

  #attempt(action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      this.#notices.error(messageOf(error));
      return false;
    }
  }
}
