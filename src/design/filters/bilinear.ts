import { Section } from './filter.js';

/** Writes `section` into `out` as a function of ẑ⁻¹ in place of s, with a0 = 1: Orfanidis (89). */
export function bilinear(section: Section, out: Section): void {
  const b0 = section.b0;
  const b1 = section.b1;
  const b2 = section.b2;
  const a0 = section.a0;
  const a1 = section.a1;
  const a2 = section.a2;
  const d = a0 + a1 + a2;
  if (a2 !== 0)
    out.set((b0 + b1 + b2) / d, (2 * (b0 - b2)) / d, (b0 - b1 + b2) / d, 1, (2 * (a0 - a2)) / d, (a0 - a1 + a2) / d);
  else if (a1 !== 0) out.set((b0 + b1) / d, (b0 - b1) / d, 0, 1, (a0 - a1) / d, 0);
  else out.set(b0 / d, 0, 0, 1, 0, 0);
}
