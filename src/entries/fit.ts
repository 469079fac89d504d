// lattice-eq/fit: bands from a curve, a room or a voice. See docs/fitting.md, room.md and voice.md.
export type { Curve } from '../fit/curve.js';
export { fitCurve, type FitOptions } from '../fit/fit.js';
export { measureResponse } from '../fit/room/index.js';
export { suggestPreset, type VoiceFinding, type VoiceSuggestion } from '../fit/voice/index.js';
