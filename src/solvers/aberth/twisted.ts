// Eigenvectors of a general tridiagonal matrix from the twisted factorisation of T − λI. Each entry is a product of
// ratios, so it keeps its relative accuracy where the vector grows too steeply for inverse iteration.
import { type Complex, type ComplexArray, type Numbers, toComplexArray, zeros } from '../../core/complex.js';
import { EPSILON, timesPowerOfTwo } from '../../core/scaling.js';
import { type Band, upperDiagonals } from '../../matrix/checked.js';

const LEAST_PIVOT = EPSILON * EPSILON;
/** Entries carry an exponent of their own, which moves in steps of this size. */
const STRIDE = 300;

export class Twisted {
  private readonly diag: ComplexArray;
  private readonly lower: ComplexArray;
  private readonly upper: ComplexArray;
  /** The reciprocal pivots of elimination from the top, and from the bottom. */
  readonly #inverses: [ComplexArray, ComplexArray];
  /** γₖ, the pivot at which the two eliminations meet in row k, and the row where it is least. */
  private readonly gamma: ComplexArray;
  #twist = 0;

  /** Works on T divided by `unit`. */
  constructor(t: Band, unit: number) {
    const list = (): ComplexArray => toComplexArray(zeros(t.rows, true));
    [this.diag, this.lower, this.upper] = [t.diag, t.lower[0], upperDiagonals(t)[0]].map((given?: Numbers) => {
      const scaled = list();
      for (const plane of ['re', 'im'] as const) scaled[plane].set(given?.[plane]?.map((x) => x / unit) ?? []);
      return scaled;
    });
    this.#inverses = [list(), list()];
    this.gamma = list();
  }

  factor(value: Complex): void {
    const { diag, gamma } = this;
    for (let k = 0; k < diag.re.length; k++) {
      gamma.re[k] = diag.re[k] - value.re;
      gamma.im[k] = diag.im[k] - value.im;
    }
    this.#eliminate(value, 1, this.#inverses[0]);
    this.#eliminate(value, -1, this.#inverses[1]);
    for (let k = 0, least = Infinity; k < diag.re.length; k++) {
      const size = Math.abs(gamma.re[k]) + Math.abs(gamma.im[k]);
      if (size < least) [this.#twist, least] = [k, size];
    }
  }

  /** The right or left vector of the last value factored, of no particular length. It fits all rows but the twist. */
  vector(side: 'right' | 'left'): ComplexArray {
    const n = this.diag.re.length;
    const { re, im } = toComplexArray(zeros(n, true));
    const powers = new Int32Array(n);
    const [large, small] = [timesPowerOfTwo(1, STRIDE), timesPowerOfTwo(1, -STRIDE)];
    let top = 0;
    re[this.#twist] = 1;
    for (const step of [-1, 1]) {
      const inverse = this.#inverses[step < 0 ? 0 : 1];
      const link = step < 0 === (side === 'right') ? this.upper : this.lower;
      for (let k = this.#twist + step; k >= 0 && k < n; k += step) {
        const from = k - step;
        const at = Math.min(k, from);
        const x = link.im[at] * inverse.im[k] - link.re[at] * inverse.re[k];
        const y = -link.re[at] * inverse.im[k] - link.im[at] * inverse.re[k];
        const nextRe = x * re[from] - y * im[from];
        const nextIm = x * im[from] + y * re[from];
        const size = Math.abs(nextRe) + Math.abs(nextIm);
        if (size === 0) break;
        const scale = size > large ? small : size < small ? large : 1;
        re[k] = nextRe * scale;
        im[k] = nextIm * scale;
        powers[k] = powers[from] - Math.sign(scale - 1) * STRIDE;
        top = Math.max(top, powers[k]);
      }
    }
    for (let k = 0; k < n; k++) {
      const scale = powers[k] === top ? 1 : timesPowerOfTwo(1, powers[k] - top);
      re[k] *= scale;
      im[k] *= side === 'right' ? scale : -scale;
    }
    return { re, im };
  }

  /** rₖ = aₖ − λ − q, with q = β/r of the row before. Takes each q from γ as well. */
  #eliminate(value: Complex, step: number, inverse: ComplexArray): void {
    const { diag, lower, upper, gamma } = this;
    const n = diag.re.length;
    for (let k = step > 0 ? 0 : n - 1, qRe = 0, qIm = 0; k >= 0 && k < n; k += step) {
      gamma.re[k] -= qRe;
      gamma.im[k] -= qIm;
      const y = diag.im[k] - value.im - qIm;
      let x = diag.re[k] - value.re - qRe;
      if (Math.abs(x) + Math.abs(y) < LEAST_PIVOT) x = LEAST_PIVOT;
      const weight = 1 / (x * x + y * y);
      inverse.re[k] = x * weight;
      inverse.im[k] = -y * weight;
      const at = Math.max(0, Math.min(k, k + step));
      const betaRe = lower.re[at] * upper.re[at] - lower.im[at] * upper.im[at];
      const betaIm = lower.re[at] * upper.im[at] + lower.im[at] * upper.re[at];
      qRe = betaRe * inverse.re[k] - betaIm * inverse.im[k];
      qIm = betaRe * inverse.im[k] + betaIm * inverse.re[k];
    }
  }
}
