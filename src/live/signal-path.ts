import type { MeterReading } from '../analysis/meters.js';
import { OUTPUT_INPUTS } from '../engine/messages.js';
import type { PresetInput } from '../preset/preset.js';
import { createEqualizerNode } from '../webaudio/equalizer-node.js';
import type { EqualizerNode } from '../webaudio/node-types.js';
import { createOutput, type Output } from './output.js';
import { SourceTap } from './source-tap.js';

/** source → input → equalizer → output.input (meters, recorder) → corrector → output.node (limiter) → monitor → speakers */
export interface SignalPath {
  context: AudioContext;
  input: GainNode;
  equalizer: EqualizerNode;
  corrector: EqualizerNode;
  output: Output;
  tap: SourceTap;
  monitor: GainNode;
}

/** A context keeps its output when its equalizer is started again, so a recording outlasts that. */
const outputs = new WeakMap<AudioContext, Output>();

export async function connectPath(
  context: AudioContext,
  preset: PresetInput,
  correction: PresetInput,
  metered: (reading: MeterReading) => void,
): Promise<SignalPath> {
  const output = outputs.get(context) ?? (await createOutput(context, metered));
  outputs.set(context, output);
  const equalizer = await createEqualizerNode(context, { preset });
  const corrector = await createEqualizerNode(context, { preset: correction });
  const [input, monitor] = [context.createGain(), context.createGain()];
  output.node.disconnect();
  input.connect(equalizer).connect(output.input).connect(corrector).connect(output.node, 0, OUTPUT_INPUTS.heard);
  output.node.connect(monitor).connect(context.destination);
  return { context, input, equalizer, corrector, output, tap: new SourceTap(output, preset), monitor };
}
