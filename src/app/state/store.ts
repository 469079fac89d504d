import { loudnessChangeDb } from '../../analysis/loudness-change.js';
import { clamp } from '../../preset/check.js';
import { parsePreset } from '../../preset/parse.js';
import { LIMITS, type Preset, type PresetInput } from '../../preset/preset.js';
import { newId, withIds, type EditedPreset } from '../../ui/edits.js';
import { History } from '../../ui/history.js';
import { withSolo } from '../../ui/solo.js';
import type { Session } from './session.js';

/** A narrow band-pass would otherwise be made up into a shriek. */
const AUTO_GAIN_LIMITS_DB = [-40, 18] as const;

export type Settings = Omit<Session, 'version' | 'slots'>;

/** The app's state. Every edit passes through here on its way to the sound, the page and the storage. */
export class Store {
  settings: Settings;
  /** A and B each have their own undo history. */
  readonly #slots: History<EditedPreset>[];
  #soloId: string | undefined;
  #auditioned: Preset | undefined;
  readonly #changed: (isFinished: boolean) => void;

  /** `changed` is called after every change, with false in the middle of a drag. */
  constructor({ slots, version: _version, ...settings }: Session, changed: (isFinished: boolean) => void) {
    this.settings = settings;
    this.#slots = slots.map((preset) => new History(withIds(preset)));
    this.#changed = changed;
  }

  get history(): History<EditedPreset> {
    return this.#slots[this.settings.activeSlot];
  }

  get preset(): EditedPreset {
    return this.history.present;
  }

  get session(): Session {
    return { version: 1, slots: this.#slots.map(({ present }) => present), ...this.settings };
  }

  /** What auto gain adds to the preamp. */
  get autoGainDb(): number {
    return this.#autoGainOf(this.preset);
  }

  /** The preset with auto gain. */
  get matched(): Preset {
    return this.#withAutoGain(this.preset);
  }

  /** What the equalizer is to play. */
  get heard(): PresetInput {
    if (this.#soloId !== undefined) return withSolo(this.preset, this.#soloId);
    const preset = this.#auditioned ?? this.preset;
    // Bypass keeps the latency, so that the two are compared at the same moment.
    return this.settings.bypassed
      ? { switching: 'crossfade', phase: preset.phase, resolution: preset.resolution }
      : this.#withAutoGain(preset);
  }

  preview(preset: EditedPreset): void {
    this.history.preview(preset);
    this.#changed(false);
  }

  commit(preset?: EditedPreset): void {
    this.history.commit(preset);
    this.#changed(true);
  }

  /** One undo step. New ids tell the engine that these are other bands, so it crossfades. */
  load(input: PresetInput): void {
    const preset = parsePreset(input);
    this.commit({ ...preset, bands: preset.bands.map((band) => ({ ...band, id: newId() })) });
  }

  travel(direction: 'undo' | 'redo'): void {
    this.history[direction]();
    this.#changed(true);
  }

  /** An undo step in the other slot. */
  copyToOtherSlot(): void {
    this.#slots[1 - this.settings.activeSlot].commit(this.preset);
    this.#changed(true);
  }

  solo(id: string | undefined): void {
    this.#soloId = id;
    this.#changed(false);
  }

  /** Plays `preset` in place of the real one, which stays as it is. */
  audition(preset: Preset | undefined): void {
    if (preset === this.#auditioned) return;
    this.#auditioned = preset;
    this.#changed(false);
  }

  set(settings: Partial<Settings>): void {
    this.history.commit();
    this.settings = { ...this.settings, ...settings };
    this.#changed(true);
  }

  #autoGainOf(preset: Preset): number {
    return this.settings.autoGain ? clamp(-loudnessChangeDb(preset), AUTO_GAIN_LIMITS_DB) : 0;
  }

  #withAutoGain(preset: Preset): Preset {
    return { ...preset, preampDb: clamp(preset.preampDb + this.#autoGainOf(preset), LIMITS.preampDb) };
  }
}
