// The transfer function of whatever coefficients a structure has been given. It is found by probing the
// structure's own `step`, so no structure needs a formula for it, and none can disagree with its formula.
import { Arithmetic, EXACT } from './arithmetic.js';
import { evaluate, minus, over, plus, quadraticRoots, rootsOf, size, times, type Complex } from './complex.js';
import type { Branches, Coefficients, LabStructure } from './structure.js';

/** A double root is found only this closely. */
const SAME_ROOT = 3e-7;

/** One section, before any frequency shift, in powers of δ = z − 1, where poles near z = 1 lose no digits. */
interface Rational {
  numerator: number[];
  denominator: number[];
}

const dot = (one: readonly number[], other: readonly number[]): number =>
  one.reduce((sum, value, i) => sum + value * other[i], 0);

function rationalOf(structure: LabStructure, coefficients: Coefficients): Rational {
  const exact = new Arithmetic(EXACT);
  /** The next state and the output, from one unit of state, or of input. */
  const probe = (state: number): [number[], number] => {
    const next = new Array<number>(structure.delayCount).fill(0);
    const out = next.map((_, i) => (i === state ? 1 : 0));
    const output = structure.step(
      coefficients,
      { out, feed: (i, value) => (next[i] = value) },
      state < 0 ? 1 : 0,
      exact,
    );
    return [next, output];
  };
  const [b, d] = probe(-1);
  const probes = b.map((_, state) => probe(state));
  const a = b.map((_, row) => probes.map(([next], column) => next[row] - (row === column ? 1 : 0)));
  const c = probes.map(([, output]) => output);

  // Faddeev and LeVerrier's recursion for the determinant and the adjugate of δI − A.
  const [numerator, denominator] = [[d], [1]];
  let adjugate: number[][] = a.map((row, i) => row.map((_, j) => (i === j ? 1 : 0)));
  for (let k = 1; k <= b.length; k++) {
    const product = a.map((row) =>
      row.map((_, j) =>
        dot(
          row,
          adjugate.map((line) => line[j]),
        ),
      ),
    );
    const term = -product.reduce((trace, row, i) => trace + row[i], 0) / k;
    numerator.push(
      dot(
        c,
        adjugate.map((row) => dot(row, b)),
      ) +
        d * term,
    );
    denominator.push(term);
    adjugate = product.map((row, i) => row.with(i, row[i] + term));
  }
  return { numerator, denominator };
}

const isOffOrigin = (root: Complex): boolean => size(root) > 1e-4;
const inZ = (polynomial: number[]): Complex[] => rootsOf(polynomial).map((root) => plus(root, [1, 0]));

/** One section's poles, before any frequency shift. */
export const polesOf = (structure: LabStructure, coefficients: Coefficients): Complex[] =>
  inZ(rationalOf(structure, coefficients).denominator);

/** Before any frequency shift, and without those at the origin or that spare delays add and cancel. */
export function polesAndZeros(structure: LabStructure, branches: Branches): { poles: Complex[]; zeros: Complex[] } {
  const sections = branches.flat().map((coefficients) => {
    const { numerator, denominator } = rationalOf(structure, coefficients);
    const zeros = inZ(numerator);
    const poles = inZ(denominator).filter((pole) => {
      const twin = zeros.findIndex((zero) => size(minus(zero, pole)) < SAME_ROOT);
      return twin < 0 || zeros.splice(twin, 1).length === 0;
    });
    return { poles: poles.filter(isOffOrigin), zeros: zeros.filter(isOffOrigin) };
  });
  return { poles: sections.flatMap(({ poles }) => poles), zeros: sections.flatMap(({ zeros }) => zeros) };
}

/** The largest radius of any pole, after the shift. Rounded, its rotation is no longer quite one. */
export function poleRadius(structure: LabStructure, branches: Branches): number {
  const radii = branches.flat().flatMap((coefficients) => {
    const { c0, s0 } = coefficients;
    const shifted = (pole: Complex): Complex[] =>
      quadraticRoots(times([c0 / 2, 0], plus(pole, [1, 0])), times([c0 * c0 + s0 * s0, 0], pole));
    return polesOf(structure, coefficients)
      .flatMap((pole) => (c0 === undefined ? [pole] : shifted(pole)))
      .map(size);
  });
  return Math.max(...radii);
}

/** The response at each of `omegas`, in radians per sample. */
export function responseOf(structure: LabStructure, branches: Branches, omegas: readonly number[]): Complex[] {
  const rationals = branches.map((sections) =>
    sections.map((coefficients) => ({ ...rationalOf(structure, coefficients), coefficients })),
  );
  return omegas.map((omega) => {
    const z: Complex = [Math.cos(omega), Math.sin(omega)];
    const valueOf = ({ numerator, denominator, coefficients: { c0, s0 } }: (typeof rationals)[0][0]): Complex => {
      const shifted =
        c0 === undefined ? z : over(times(z, minus(z, [c0, 0])), minus(times([c0, 0], z), [c0 * c0 + s0 * s0, 0]));
      const delta = minus(shifted, [1, 0]);
      return over(evaluate(numerator, delta), evaluate(denominator, delta));
    };
    return rationals.map((sections) => sections.map(valueOf).reduce(times)).reduce(plus);
  });
}
