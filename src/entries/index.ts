// lattice-eq: the equalizer as an AudioNode.
export type { Band, Preset, PresetInput } from '../preset/preset.js';
export { createEqualizerNode } from '../webaudio/equalizer-node.js';
export type {
  EqualizerNode,
  EqualizerNodeOptions,
  ScheduleOptions,
  StandardizedEqualizerNode,
} from '../webaudio/node-types.js';
