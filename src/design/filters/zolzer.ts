// Zölzer, Digital Audio Signal Processing, chapter 5. In both designs a cut is the inverse of the
// boost, so the frequency and width stay those of the boost's poles.
import { amplitude, Filter, Section, Shape } from './filter.js';

/** Where a Regalia peak's bandwidth stops, short of the pole of tan(ωb/2) at Nyquist. */
export const MAX_REGALIA_BANDWIDTH: number = 0.99 * Math.PI;

/** Tables 5.2 to 5.5, which are the bilinear transforms of these prototypes at K = tan(ωc·T/2). */
export function zolzer(filter: Filter, out: Section): void {
  const shape = filter.shape;
  const v0 = amplitude(Math.abs(filter.gainDb));
  const damping = 1 / filter.q;

  if (shape === Shape.Peaking)
    out.set(1, v0 * damping, 1, 1, damping, 1); // (5.25)
  else if (shape === Shape.Bandpass)
    out.set(0, damping, 0, 1, damping, 1); // (5.8)
  else if (shape <= Shape.HighShelf)
    out.set(v0, Math.sqrt(2 * v0), 1, 1, Math.SQRT2, 1); // (5.20)
  else out.set(1, 0, 0, 1, Math.SQRT2, 1); // (5.6)

  if (shape === Shape.HighShelf || shape === Shape.Highpass) out.mirror();
  if (filter.gainDb < 0) out.invert();
  out.tune(Math.tan(filter.omega / 2));
}

/** The all-pass decompositions 1 + (H0/2)·[1 ∓ A(z)], multiplied out. */
export function regalia(filter: Filter, out: Section): void {
  const v0 = amplitude(Math.abs(filter.gainDb));

  if (filter.shape === Shape.Peaking) {
    // (5.81), with the bandwidth parameter of (5.82).
    const bandwidth = Math.min(filter.omega / filter.q, MAX_REGALIA_BANDWIDTH);
    const damping = (2 * Math.tan(bandwidth / 2)) / Math.sin(filter.omega);
    out.set(1, v0 * damping, 1, 1, damping, 1);
  } else {
    out.set(v0, 1, 0, 1, 1, 0); // (5.54)
  }

  if (filter.shape === Shape.HighShelf) out.mirror();
  if (filter.gainDb < 0) out.invert();
  out.tune(Math.tan(filter.omega / 2));
}
