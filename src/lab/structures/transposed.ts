import { bySection, type LabStructure } from '../structure.js';
import { directCoefficients } from './direct-form-1.js';

/** Fig. 5 */
export const transposed: LabStructure = {
  name: 'Transposed',
  summary: 'Transposed direct form 2: five multipliers and two delays. The engine’s choice for a biquad at rest.',
  delayCount: 2,
  design: bySection(directCoefficients),
  step({ b0, b1, b2, a1, a2 }, delays, x, m) {
    const { 0: s1, 1: s2 } = delays.out;
    const y = m.sum(b0, x, 1, s1);
    delays.feed(0, m.sum(b1, x, -a1, y, 1, s2));
    delays.feed(1, m.sum(b2, x, -a2, y));
    return y;
  },
};
