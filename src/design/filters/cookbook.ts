// Bristow-Johnson's cookbook: nine analog prototypes under the prewarped bilinear transform.
import { amplitude, Filter, Section } from './filter.js';

/** `a` is the cookbook's A, the square root of the gain. */
type Prototype = (out: Section, a: number, q: number) => void;

function peaking(out: Section, a: number, q: number): void {
  out.set(1, a / q, 1, 1, 1 / (a * q), 1);
}

function lowShelf(out: Section, a: number, q: number): void {
  const damping = Math.sqrt(a) / q;
  out.set(a * a, a * damping, a, 1, damping, a);
}

function highShelf(out: Section, a: number, q: number): void {
  lowShelf(out, a, q);
  out.mirror();
}

function lowpass(out: Section, _a: number, q: number): void {
  out.set(1, 0, 0, 1, 1 / q, 1);
}

function highpass(out: Section, _a: number, q: number): void {
  out.set(0, 0, 1, 1, 1 / q, 1);
}

function bandpass(out: Section, _a: number, q: number): void {
  out.set(0, 1 / q, 0, 1, 1 / q, 1);
}

function bandpassSkirt(out: Section, _a: number, q: number): void {
  out.set(0, 1, 0, 1, 1 / q, 1);
}

function notch(out: Section, _a: number, q: number): void {
  out.set(1, 0, 1, 1, 1 / q, 1);
}

function allpass(out: Section, _a: number, q: number): void {
  out.set(1, -1 / q, 1, 1, 1 / q, 1);
}

/** Indexed by `Shape`. A tilt is a high shelf, which `designFilter` lowers by half its gain. */
const PROTOTYPES: Prototype[] = [
  peaking,
  lowShelf,
  highShelf,
  lowpass,
  highpass,
  bandpass,
  bandpassSkirt,
  notch,
  allpass,
  highShelf,
];

/** The filter's analog prototype, with its own frequency at 1. */
export function cookbookPrototype(filter: Filter, out: Section): void {
  PROTOTYPES[filter.shape](out, amplitude(filter.gainDb / 2), filter.q);
}

export function cookbook(filter: Filter, out: Section): void {
  cookbookPrototype(filter, out);
  out.tune(Math.tan(filter.omega / 2));
}
