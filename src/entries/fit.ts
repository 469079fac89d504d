// lattice-eq/fit: bands from a curve. See docs/fitting.md.
export type { Curve } from '../fit/curve.js';
export { fitCurve, type FitOptions } from '../fit/fit.js';
export { measureResponse } from '../fit/room/index.js';
