import { OUTPUT_INPUTS } from '../engine/messages.js';
import type { PresetInput } from '../preset/preset.js';
import { createEqualizerNode } from '../webaudio/equalizer-node.js';
import type { EqualizerNode } from '../webaudio/node-types.js';
import type { Output } from './output.js';
import { isLive, type Source } from './sources/source.js';

/**
 * Feeds the output's tap, which is not heard. For the recorder it carries live sound as it came. For the
 * loudness meter it carries a surround file in its own layout, through an equalizer of its own.
 */
export class SourceTap {
  #source: Source | undefined;
  #node: GainNode | EqualizerNode | undefined;

  constructor(
    private readonly output: Output,
    private preset: PresetInput,
  ) {}

  setPreset(preset: PresetInput): void {
    this.preset = preset;
    // The equalizer that is heard reports a bad preset.
    if (this.#node && 'setPreset' in this.#node) this.#node.setPreset(preset).catch(() => undefined);
  }

  async follow(source: Source | undefined): Promise<void> {
    const old = this.#node;
    if (old && 'dispose' in old) old.dispose();
    else old?.disconnect();
    [this.#source, this.#node] = [source, undefined];
    if (!source) return;

    const { output } = this;
    const { context } = output.node;
    const { unmixed } = source;
    if (isLive(source)) {
      output.setTap(2);
      this.#node = new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' });
      source.output.connect(this.#node).connect(output.node, 0, OUTPUT_INPUTS.tap);
    } else if (unmixed && unmixed.channels > 2) {
      output.setTap(unmixed.channels, unmixed.speakers);
      const equalizer = await createEqualizerNode(context, { preset: this.preset, channels: unmixed.channels });
      if (source !== this.#source) return equalizer.dispose();
      this.#node = equalizer;
      this.setPreset(this.preset);
      unmixed.node.connect(equalizer).connect(output.node, 0, OUTPUT_INPUTS.tap);
    } else {
      output.setTap(0, unmixed?.speakers);
    }
  }
}
