import type { MeterReading } from '../analysis/meters.js';
import type { PresetInput } from '../preset/preset.js';
import { createEqualizerNode } from '../webaudio/equalizer-node.js';
import type { EqualizerNode } from '../webaudio/node-types.js';
import { createOutput, type Output } from './output.js';
import { Tap } from './tap.js';

/** source → input → equalizer → output (meters, limiter) → monitor → speakers */
export interface SignalPath {
  context: AudioContext;
  input: GainNode;
  equalizer: EqualizerNode;
  output: Output;
  tap: Tap;
  monitor: GainNode;
}

/** A context keeps its output when its equalizer is started again, so a recording outlasts that. */
const outputs = new WeakMap<AudioContext, Output>();

export async function connectPath(
  context: AudioContext,
  preset: PresetInput,
  metered: (reading: MeterReading) => void,
): Promise<SignalPath> {
  const output = outputs.get(context) ?? (await createOutput(context, metered));
  outputs.set(context, output);
  const equalizer = await createEqualizerNode(context, { preset });
  const [input, monitor] = [context.createGain(), context.createGain()];
  output.node.disconnect();
  input.connect(equalizer).connect(output.input);
  output.node.connect(monitor).connect(context.destination);
  return { context, input, equalizer, output, tap: new Tap(output, preset), monitor };
}
