// The public type, apart from the class so that its declarations need no Lit.
import type { Preset, PresetInput } from '../preset/preset.js';

/** An AudioNode, native or from standardized-audio-context. */
export interface AnyAudioNode {
  readonly context: { readonly sampleRate: number };
}

/** A node from `createEqualizerNode`. */
export interface AnyEqualizerNode extends AnyAudioNode {
  setPreset(preset: PresetInput): Promise<void>;
}

/** The `<lattice-eq>` element. It fires `input` at each step of an edit, and `change` when the edit is finished. */
export interface LatticeEqElement extends HTMLElement {
  /** Reads as a copy in full form. Takes the short form; a bad preset throws and changes nothing. */
  get preset(): Preset;
  set preset(value: PresetInput);
  /** The equalizer node that the editor drives, and whose output the analyzer shows. It is set to `preset` at once. */
  node: AnyEqualizerNode | undefined;
  /** What feeds `node`, if the analyzer is to show the sound before the equalizer too. */
  source: AnyAudioNode | undefined;
}
