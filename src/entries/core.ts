// lattice-eq/core: the engine and the mathematics, with no DOM.
export { frequencyResponse, type FrequencyResponse, type ResponseOptions } from '../design/response.js';
export { createEngine, type ChangeOptions, type Engine, type EngineOptions } from '../engine/engine.js';
export { parsePreset } from '../preset/parse.js';
export type { Band, BandType, Channel, Design, Dynamic, Preset, PresetInput } from '../preset/preset.js';
