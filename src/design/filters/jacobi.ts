// Jacobi's elliptic functions by Landen's recursion: Orfanidis, appendix A.3.
// Arguments are in units of the quarter period K, so cd(u) here is the paper's cd(uK, k).

const MAX_STEPS: i32 = 16;

/** An elliptic modulus k with its descending Landen sequence. */
export class Modulus {
  k: number = 0;
  /** k′ = √(1 − k²), kept apart because k can round to 1 while k′ still matters. */
  complement: number = 1;
  /** The real part of the last `cd`. */
  re: number = 0;
  /** The imaginary part of the last `cd`. */
  im: number = 0;
  private readonly moduli: Float64Array = new Float64Array(MAX_STEPS + 1);
  private steps: i32 = 0;

  /** (106) */
  set(k: number, complement: number): void {
    this.k = k;
    this.complement = complement;
    this.moduli[0] = k;
    this.steps = 0;
    // The functions are used out to |w| ≈ 1/k, so the sequence has to end far below k itself.
    const negligible = 1e-16 * k * k;
    while (k > negligible && this.steps < MAX_STEPS) {
      k = (k * k) / ((1 + complement) * (1 + complement));
      complement = (2 * Math.sqrt(complement)) / (1 + complement);
      this.moduli[++this.steps] = k;
    }
  }

  /** The complete elliptic integral K, (108). */
  quarterPeriod(): number {
    let period = Math.PI / 2;
    for (let n = 1; n <= this.steps; n++) period *= 1 + this.moduli[n];
    return period;
  }

  /** cd(u − jv), left in `re` and `im`: (110). */
  cd(u: number, v: number): void {
    let re = Math.cos((u * Math.PI) / 2) * Math.cosh((v * Math.PI) / 2);
    let im = Math.sin((u * Math.PI) / 2) * Math.sinh((v * Math.PI) / 2);
    for (let n = this.steps; n > 0; n--) {
      // w ← (1 + k)·w / (1 + k·w²)
      const k = this.moduli[n];
      const x = 1 + k * (re * re - im * im);
      const y = 2 * k * re * im;
      const scale = (1 + k) / (x * x + y * y);
      const next = (re * x + im * y) * scale;
      im = (im * x - re * y) * scale;
      re = next;
    }
    this.re = re;
    this.im = im;
  }

  /** Runs (111) down to modulus 0, where cd is cos and sn is sin. `sign` is 1 for a real w and −1 for j·w. */
  descend(w: number, sign: number): number {
    for (let n = 1; n <= this.steps; n++) {
      const kw = this.moduli[n - 1] * w;
      w = (2 * w) / ((1 + this.moduli[n]) * (1 + Math.sqrt(Math.max(1 - sign * kw * kw, 0))));
    }
    return w;
  }

  /** Becomes the k that solves the degree equation (35) for `order` and `k1`, by (42). */
  solveDegree(order: number, k1: Modulus): void {
    this.set(k1.complement, k1.k);
    let complement = Math.pow(k1.complement, order);
    for (let i = 1; 2 * i <= order; i++) {
      this.cd(1 - (2 * i - 1) / order, 0); // sn(u) = cd(1 − u)
      complement *= this.re * this.re * this.re * this.re;
    }
    let k = Math.sqrt(Math.max((1 - complement) * (1 + complement), 0));
    if (k < 0.01) {
      // A k′ this close to 1 has lost k's digits. The nome series (44) keeps them.
      const nome = Math.exp((-Math.PI * this.quarterPeriod()) / (order * k1.quarterPeriod()));
      const ratio = (1 + nome * nome) / (1 + 2 * nome);
      k = 4 * Math.sqrt(nome) * ratio * ratio;
      complement = Math.sqrt(1 - k * k);
    }
    this.set(k, complement);
  }
}
