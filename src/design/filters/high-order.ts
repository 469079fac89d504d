// A band's parameters as one of Orfanidis's designs. Every family is remapped by (63) and (64) to the
// same edge, so changing the family or the order never moves it.
import { crossing, Levels, shelfPrototype } from './families.js';
import { amplitude, Cascade, Filter, hasCentre, hasGain, Method, Shape } from './filter.js';

/** At 0 dB the levels coincide and ε is 0/0. This near to it, ε has reached its limit. */
const SMALLEST_GAIN_DB: number = 1e-9;

const levels = new Levels();

/** The last prototype and what it was made for. Moving only the frequency or the width reuses it. */
const prototype = new Cascade();
const madeFor = new Filter();

export function highOrder(filter: Filter, out: Cascade): void {
  if (!isMadeFor(filter)) makePrototype(filter);

  const centred = hasCentre(filter);
  const mirrored = filter.shape === Shape.HighShelf || filter.shape === Shape.Highpass || filter.shape === Shape.Tilt;
  const edge = centred ? Math.sin(filter.omega) / (2 * filter.q) : Math.tan(filter.omega / 2);
  out.count = prototype.count;
  out.centre = centred ? filter.omega : 0;
  for (let i = 0; i < out.count; i++) {
    const section = out.sections[i];
    section.copy(prototype.sections[i]);
    if (mirrored) section.mirror();
    section.tune(edge);
  }
  if (centred && filter.order === 1) unshift(out);
}

/** One shifted first-order section is a plain biquad, which is cheaper: (2) is s → (s² + K²)/(s·(1 + K²)). */
function unshift(out: Cascade): void {
  const s = out.sections[0];
  const k = Math.tan(out.centre / 2);
  s.set(s.b1 * k * k, s.b0 * (1 + k * k), s.b1, s.a1 * k * k, s.a0 * (1 + k * k), s.a1);
  out.centre = 0;
}

function isMadeFor(filter: Filter): boolean {
  return (
    filter.method === madeFor.method &&
    filter.shape === madeFor.shape &&
    filter.order === madeFor.order &&
    filter.gainDb === madeFor.gainDb &&
    filter.rippleDb === madeFor.rippleDb &&
    filter.attenuationDb === madeFor.attenuationDb
  );
}

/** Makes the lowpass-shaped prototype whose edge level lies at w = 1. */
function makePrototype(filter: Filter): void {
  levels.family = filter.method;
  levels.order = filter.order;
  const edgeEpsilon = hasGain(filter) ? setBoostLevels(filter) : setPassLevels(filter);
  if (filter.method === Method.Butterworth) levels.epsilon = edgeEpsilon;
  if (filter.method === Method.Chebyshev2) levels.epsilon = levels.stopEpsilon;

  shelfPrototype(levels, prototype);
  const edge = crossing(levels, edgeEpsilon);
  for (let i = 0; i < prototype.count; i++) {
    prototype.sections[i].tune(1 / edge);
    if (filter.gainDb < 0) prototype.sections[i].invert(); // (57)
  }

  madeFor.method = filter.method;
  madeFor.shape = filter.shape;
  madeFor.order = filter.order;
  madeFor.gainDb = filter.gainDb;
  madeFor.rippleDb = filter.rippleDb;
  madeFor.attenuationDb = filter.attenuationDb;
}

/** Sets the levels of a bell or shelf that boosts. Returns the ε of its edge, at half the gain in dB. */
function setBoostLevels(filter: Filter): number {
  const gainDb = Math.max(Math.abs(filter.gainDb), SMALLEST_GAIN_DB);
  const rippleDb = Math.min(filter.rippleDb * Math.min(1, gainDb), gainDb / 10);
  levels.gain = amplitude(Math.abs(filter.gainDb));
  levels.reference = 1;
  // (12) at gain − ripple and at ripple, written in differences that stay exact near 0 dB.
  const ratio = Math.sqrt(powerAboveOne(rippleDb) / powerAboveOne(gainDb - rippleDb));
  levels.epsilon = amplitude(gainDb - rippleDb) * ratio;
  levels.stopEpsilon = amplitude(rippleDb) / ratio;
  return amplitude(gainDb / 2); // (53)
}

/** Sets the levels of a filter that passes or stops. Returns the ε of its edge, at half the power. */
function setPassLevels(filter: Filter): number {
  const pass = Math.sqrt(powerAboveOne(filter.rippleDb));
  const stop = Math.sqrt(powerAboveOne(filter.attenuationDb));
  const notch = filter.shape === Shape.Notch;
  levels.gain = notch ? 0 : 1;
  levels.reference = notch ? 1 : 0;
  levels.epsilon = notch ? 1 / stop : pass;
  levels.stopEpsilon = notch ? 1 / pass : stop;
  return 1;
}

function powerAboveOne(decibels: number): number {
  return Math.expm1(decibels * (Math.LN10 / 10));
}
