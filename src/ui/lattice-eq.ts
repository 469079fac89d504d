import { parsePreset } from '../preset/parse.js';
import type { Preset, PresetInput } from '../preset/preset.js';
import { Editor } from './editor.js';
import { withIds } from '../session/edits.js';
import { History } from '../session/history.js';
import type { AnyAudioNode, AnyEqualizerNode, LatticeEqElement } from './lattice-eq-element.js';
import type { Happening } from './model.js';
import { followColorScheme } from './scheme-fallback.js';
import { undoShortcuts, type Shortcut } from './shortcuts.js';
import { withSolo } from '../session/solo.js';

/** `<lattice-eq>`: the editor with a history of its own, driving a node. */
export class LatticeEq extends Editor implements LatticeEqElement {
  #history = new History(this.model.preset);
  #node: AnyEqualizerNode | undefined;
  #source: AnyAudioNode | undefined;
  readonly #undoShortcuts = undoShortcuts(
    () => this.#travel('undo'),
    () => this.#travel('redo'),
  );

  constructor() {
    super();
    followColorScheme(this);
  }

  get preset(): Preset {
    return parsePreset(this.model.preset);
  }

  set preset(value: PresetInput) {
    const preset = withIds(parsePreset(value));
    // A host that hands back what it was told of must not cost the user their undo history.
    if (JSON.stringify(preset) === JSON.stringify(withIds(this.preset))) return;
    this.model.preset = preset;
    this.#history = new History(preset);
    this.#sound();
    this.requestUpdate();
  }

  get node(): AnyEqualizerNode | undefined {
    return this.#node;
  }

  set node(node: AnyEqualizerNode | undefined) {
    if (node && typeof node.setPreset !== 'function')
      throw new TypeError('node must come from createEqualizerNode, and be awaited');
    this.model.setSolo(false);
    this.#node = node;
    this.#sound();
    this.#listen();
  }

  get source(): AnyAudioNode | undefined {
    return this.#source;
  }

  set source(source: AnyAudioNode | undefined) {
    this.#source = source;
    this.#listen();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // Properties set before the element was defined hide the accessors.
    for (const key of ['preset', 'source', 'node'] as const) {
      if (!Object.hasOwn(this, key)) continue;
      const value: unknown = this[key];
      Reflect.deleteProperty(this, key);
      Reflect.set(this, key, value);
    }
  }

  protected override get ownShortcuts(): Shortcut[] {
    return this.#undoShortcuts;
  }

  protected override report(happening: Happening): void {
    if (happening === 'input' || happening === 'solo') this.#sound();
    if (happening === 'change') this.#history = this.#history.commit(this.model.preset);
    if (happening === 'input' || happening === 'change')
      this.dispatchEvent(new Event(happening, { bubbles: true, composed: true }));
  }

  #travel(direction: 'undo' | 'redo'): void {
    this.model.commit();
    this.#history = this.#history[direction]();
    if (this.#history.present === this.model.preset) return;
    this.model.preset = this.#history.present;
    this.requestUpdate();
    this.report('input');
    this.report('change');
  }

  #sound(): void {
    this.#node?.setPreset(withSolo(this.model.preset, this.model.soloId)).catch(reportError);
  }

  #listen(): void {
    const [after, before] = [this.#node, this.#source] as unknown as [AudioNode?, AudioNode?];
    this.model.sampleRate = after?.context.sampleRate ?? this.model.sampleRate;
    this.graph.nodes = after && { after, before };
    this.requestUpdate();
  }
}
