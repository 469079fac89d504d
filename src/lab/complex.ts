export type Complex = readonly [re: number, im: number];

export const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
export const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const size = (a: Complex): number => Math.sqrt(a[0] * a[0] + a[1] * a[1]);

export function over(a: Complex, b: Complex): Complex {
  const power = b[0] * b[0] + b[1] * b[1];
  return times(a, [b[0] / power, -b[1] / power]);
}

/** Coefficients run from the highest power down. */
export function evaluate(polynomial: readonly number[], at: Complex): Complex {
  return polynomial.reduce<Complex>((sum, coefficient) => plus(times(sum, at), [coefficient, 0]), [0, 0]);
}

/** The roots of x² − 2·mean·x + product. */
export function quadraticRoots(mean: Complex, product: Complex): Complex[] {
  const [re, im] = minus(times(mean, mean), product);
  const [length, angle] = [Math.sqrt(Math.hypot(re, im)), Math.atan2(im, re) / 2];
  const spread: Complex = [length * Math.cos(angle), length * Math.sin(angle)];
  return [plus(mean, spread), minus(mean, spread)];
}

/** By the method of Durand and Kerner. */
export function rootsOf(polynomial: readonly number[]): Complex[] {
  const first = polynomial.findIndex((coefficient) => coefficient !== 0);
  const monic = first < 0 ? [1] : polynomial.slice(first).map((coefficient) => coefficient / polynomial[first]);
  if (monic.length === 3) return quadraticRoots([-monic[1] / 2, 0], [monic[2], 0]);
  const roots = monic.slice(1).map((_, i): Complex => [Math.cos(0.4 + 1.3 * i), Math.sin(0.4 + 1.3 * i)]);
  for (let round = 0, moved = 1; round < 150 && moved > 1e-14; round++) {
    moved = 0;
    roots.forEach((root, i) => {
      const step = roots.reduce(
        (value, other, j) => (j === i ? value : over(value, minus(root, other))),
        evaluate(monic, root),
      );
      if (!Number.isFinite(size(step))) return;
      roots[i] = minus(root, step);
      moved = Math.max(moved, size(step));
    });
  }
  return roots;
}
