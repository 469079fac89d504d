/** A weighted linear least-squares problem, gathered one equation at a time as its normal equations. */
export class LeastSquares {
  readonly #matrix: Float64Array[];
  readonly #vector: Float64Array;

  constructor(unknowns: number) {
    this.#matrix = Array.from({ length: unknowns }, () => new Float64Array(unknowns));
    this.#vector = new Float64Array(unknowns);
  }

  /** Asks that `row`·x be near `target`. `weight` multiplies the squared error. */
  add(row: ArrayLike<number>, target: number, weight = 1): void {
    for (let i = 0; i < row.length; i++) {
      const weighted = weight * row[i];
      const line = this.#matrix[i];
      this.#vector[i] += weighted * target;
      for (let j = 0; j <= i; j++) line[j] += weighted * row[j];
    }
  }

  /** The best x, by Cholesky's method, with a penalty of `damping`·|x|². */
  solve(damping = 0): Float64Array {
    const lower = this.#matrix.map((line) => line.slice());
    const x = this.#vector.slice();
    lower.forEach((line, i) => {
      line[i] += damping;
      for (let j = 0; j <= i; j++) {
        let sum = line[j];
        for (let k = 0; k < j; k++) sum -= line[k] * lower[j][k];
        line[j] = j < i ? sum / lower[j][j] : Math.sqrt(sum);
      }
      for (let k = 0; k < i; k++) x[i] -= line[k] * x[k];
      x[i] /= line[i];
    });
    for (let i = x.length - 1; i >= 0; i--) {
      for (let k = i + 1; k < x.length; k++) x[i] -= lower[k][i] * x[k];
      x[i] /= lower[i][i];
    }
    return x;
  }
}
