import { messageOf } from '../preset/check.js';
import { parsePreset } from '../preset/parse.js';
import { MAX_BANDS, type PresetInput } from '../preset/preset.js';
import { isSamePreset } from '../preset/short-form.js';
import { newId } from './edits.js';
import { FACTORY_PRESETS } from './factory-presets.js';
import type { Library, SavedPreset } from './library.js';
import type { Notices, Undo } from './notices.js';
import { fromFragment, toFragment } from './share-link.js';
import { SLOT_NAMES, type Store } from './store.js';
import { Turns } from './turns.js';

/** Opening, saving and sharing presets: whatever concerns both the work and the library. */
export class Presets {
  /** Choices of a preset. One that takes time, as an import does, must hold the turn to be opened. */
  readonly turns = new Turns();

  constructor(
    private readonly store: Store,
    private readonly library: Library,
    private readonly notices: Notices,
  ) {}

  get saved(): readonly SavedPreset[] {
    return this.library.saved;
  }

  get name(): string | undefined {
    return (this.store.trial ?? this.store.step.preset).name;
  }

  /** Whether the curve is no longer the preset that it is named after. */
  get isChanged(): boolean {
    const { name, store } = this;
    if (name === undefined || store.trial) return false;
    const { preset, isEdited } = store.step;
    const namesakes = [...this.saved.map((entry) => entry.preset), ...FACTORY_PRESETS].filter(
      (other) => other.name === name,
    );
    return namesakes.length > 0 ? !namesakes.some((other) => isSamePreset(other, preset)) : isEdited;
  }

  /** For the end of the app's address. */
  get linkFragment(): string {
    return toFragment(this.store.curve);
  }

  /** The undo acts on the slot that the preset went into, and says so if the user has left that. */
  open(preset: PresetInput, hasTurn = false): Undo {
    const { store, notices } = this;
    if (!hasTurn) this.turns.take();
    const slot = store.settings.activeSlot;
    const undo = store.load(preset);
    const act = (): void => {
      if (undo.isOffered() && slot !== store.settings.activeSlot)
        notices.show({ text: `Undone in setting ${SLOT_NAMES[slot]}.` });
      undo.act();
    };
    return { ...undo, act };
  }

  /** Puts the bands that the user lacks after their own, as one undo step. The lower preamp of the two stands. */
  add(input: PresetInput): void {
    const { preset } = this.store;
    const added = parsePreset(input);
    const lacking = added.bands.filter(
      (band) => !preset.bands.some((own) => isSamePreset({ bands: [own] }, { bands: [band] })),
    );
    const bands = [...preset.bands, ...lacking.map((band) => ({ ...band, id: newId() }))];
    if (lacking.length === 0) return this.notices.show({ text: 'Already added.' });
    if (bands.length > MAX_BANDS) return this.notices.error(`There can be at most ${MAX_BANDS} bands.`);
    this.turns.take();
    this.store.edit({ ...preset, bands, preampDb: Math.min(preset.preampDb, added.preampDb) });
    this.store.commit();
  }

  /** Returns whether the fragment was a share link, and has been opened. */
  openLink(fragment: string): boolean {
    try {
      const preset = fromFragment(fragment);
      if (!preset) return false;
      const wasFlat = isSamePreset(this.store.preset, {});
      const undo = this.open(preset);
      const text = `Opened ${preset.name ? `“${preset.name}”` : 'a preset'} from a link.`;
      this.notices.show({ text, action: wasFlat ? undefined : undo });
      return true;
    } catch (error) {
      this.notices.error(`This share link could not be opened: ${messageOf(error)}.`);
      return false;
    }
  }

  /** Returns whether it worked. If not, the user has been told why. */
  save(name: string): boolean {
    const isSaved = this.library.save(this.store.curve, name);
    if (isSaved) this.store.keepAs(name);
    return isSaved;
  }

  rename({ key, name: oldName }: SavedPreset, name: string): boolean {
    if (!this.library.rename(key, name, () => nameBack())) return false;
    const nameBack = this.store.rename(oldName, name);
    return true;
  }

  delete({ key }: SavedPreset): void {
    this.library.delete(key);
  }
}
