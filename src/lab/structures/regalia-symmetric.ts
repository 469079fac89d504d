import { Shape } from '../../design/filters/filter.js';
import { bySection, type LabStructure } from '../structure.js';
import { allPass, allPassParameter, firstOrderOf } from './regalia.js';

/** (5.59), (5.71) and (5.81): 1 + H0/2·[1 ± A(z)], where a cut has a parameter of its own. */
export const regaliaSymmetric: LabStructure = {
  name: 'Regalia, symmetric cut',
  summary:
    'Zölzer’s version: one gain multiplier, and an all-pass that is retuned for a cut so that it mirrors the boost.',
  delayCount: 2,
  design: bySection((section, filter) => {
    const { shelf, centre } = firstOrderOf(section, filter);
    const isHigh = filter.shape === Shape.HighShelf;
    const gain = isHigh ? shelf.b1 / shelf.a1 : shelf.b0 / shelf.a0;
    return { a: allPassParameter(shelf.a0, shelf.a1), ...centre, halfH0: (gain - 1) / 2, sign: isHigh ? -1 : 1 };
  }),
  step(coefficients, delays, x, m) {
    const { halfH0, sign } = coefficients;
    return m.sum(1, x, halfH0, x, sign * halfH0, allPass(coefficients, delays, x, m));
  },
};
