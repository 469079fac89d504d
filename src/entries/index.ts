// lattice-eq: the equalizer as an AudioNode.
export {
  createEqualizerNode,
  type EqualizerNode,
  type EqualizerNodeOptions,
  type ScheduleOptions,
  type StandardizedEqualizerNode,
} from '../webaudio/equalizer-node.js';
export type { Band, Preset, PresetInput } from '../preset/preset.js';
