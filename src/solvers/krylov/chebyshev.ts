// Lanczos' method on a Chebyshev polynomial in A. A step then makes several products for one orthogonalisation.
// Throughout, θ is a value of the direct transform, whose highest values are wanted, and t maps [bottom, cut] to [−1, 1].
import { real } from '../../core/complex.js';
import { type Block, allocateBlock, copyBlock, isComplex } from '../../linear/block.js';
import { productCost } from '../../operators/cost.js';
import { scoped } from '../../runtime/memory.js';
import { applyChebyshev } from './chebyshev-filter.js';
import { krylovCrossovers } from './crossovers.js';
import type { Ritz, Transform } from './iteration.js';
import type { Search } from './search.js';
import type { Side } from './transforms.js';

interface Window {
  /** About the lowest θ. An odd degree sends any below it to the unwanted end. */
  bottom: number;
  /** Every wanted θ lies above this, where the polynomial rises. */
  cut: number;
  /** About the highest θ, locked ones included. */
  top: number;
}

/** Rounding errors are relative to the polynomial's highest value, cosh(2x) for x = degree·√((top − cut)/width). This keeps it to 75. */
const STEEPEST = 2.5;
const HIGHEST_DEGREE = 63;
/** The polynomial rises at this many more Ritz values than are wanted. */
const GUARD_VALUES = 2;
/** Enough to narrow [1, θ] to rounding level, since θ is at most a few hundred. */
const BISECTIONS = 64;

function chebyshev(degree: number, t: number): number {
  let [before, value] = [1, t];
  for (let k = 1; k < degree; k++) [before, value] = [value, 2 * t * value - before];
  return value;
}

/**
 * The time in which a degree gains as much as one product of Lanczos' method on A, given the times of a product and of
 * the rest of a step. With x as above, its products are worth √(tanh(x)/x) each, or about (1 + x²)^(−1/4).
 */
function timeAtDegree(degree: number, { bottom, cut, top }: Window, product: number, step: number): number {
  const squared = (degree * degree * (top - cut)) / (cut - bottom);
  if (!(squared > 0 && squared <= STEEPEST * STEEPEST)) return Infinity;
  return (product + step / degree) * Math.sqrt(Math.sqrt(1 + squared));
}

/** T(t(sign·A)), for a pencil without B. `norm` is that of A. */
function chebyshevTransform(
  { pencil, project }: Side,
  sign: number,
  norm: number,
  { bottom, cut }: Window,
  degree: number,
): Transform {
  const [centre, radius] = [(cut + bottom) / 2, (cut - bottom) / 2];
  const score = (value: { re: number }): number => value.re;
  const apply = (y: Block, x: Block): void =>
    scoped(() => {
      const image = allocateBlock(x.rows, 1, isComplex(x));
      pencil.a.apply(image, x);
      copyBlock(y, x);
      applyChebyshev(pencil.a.apply, { centre: sign * centre, radius: sign * radius, degree }, y, image);
    });
  return {
    apply,
    hermitian: true,
    score,
    valueAt({ re }) {
      let [low, high] = [1, Math.max(1, re)];
      for (let step = 0; step < BISECTIONS; step++) {
        const middle = (low + high) / 2;
        if (chebyshev(degree, middle) < re) low = middle;
        else high = middle;
      }
      return real(sign * (centre + radius * low));
    },
    scoreAt: (level) => chebyshev(degree, Math.max(1, (level - centre) / radius)),
    project: (h) => project(h, score),
    bottom: () => -1,
    norm: 1,
    floor: () => 1,
    // Two values of A differ by at most 2·norm. If one is unwanted, those of the polynomial differ by at least its excess over 1.
    polynomial: { norm: () => norm, residualScale: (value) => (value - 1) / 2 },
  };
}

/** The operator to iterate on: A at first, and then ever better polynomials in it, as the Ritz values close in on its end. */
export class PolynomialChoice {
  transform: Transform;
  #bottom = Infinity;
  /** Of the present transform; 0 if there is to be no other. */
  #time: number;
  readonly #productTime: number;

  constructor(
    private readonly side: Side,
    private readonly search: Search,
    private readonly sign: number,
    private readonly direct: Transform,
  ) {
    const { a, b, stored, size } = side.pencil;
    this.transform = direct;
    this.#productTime = productCost(a.source) + size;
    // A polynomial takes more products, and a caller's own may be all that counts.
    this.#time = stored && !b && search.settings.sequential ? this.#productTime + search.basis.stepCost : 0;
  }

  /** Changes the transform, and says so, if that is worth starting again from the Ritz vectors. */
  improve({ values, errors, targets, lacking }: Ritz): boolean {
    const { search, sign, direct, transform } = this;
    const { filterBits, filterGain } = krylovCrossovers;
    const [last, missing] = [values.length - 1, search.goal.count - search.values.length];
    if (transform === direct) this.#bottom = Math.min(this.#bottom, values[last].re - errors[last]);
    if (this.#time === 0 || targets < missing || missing <= 0 || last < 2 * targets + GUARD_VALUES) return false;
    if (lacking <= filterBits) return false;
    const level = (theta: number): number => sign * transform.valueAt(real(theta)).re;
    const window = {
      bottom: this.#bottom,
      // Ritz values interlace with the eigenvalues, so enough of those lie above this one.
      cut: level(values[targets + GUARD_VALUES].re),
      top: Math.max(level(values[0].re + errors[0]), ...search.values.map(search.goal.merit)),
    };
    const timeAt = (degree: number): number => timeAtDegree(degree, window, this.#productTime, search.basis.stepCost);
    let best = 3;
    while (best < HIGHEST_DEGREE && timeAt(best + 2) < timeAt(best)) best += 2;
    if (!(filterGain * timeAt(best) < this.#time)) return false;
    this.#time = timeAt(best);
    this.transform = chebyshevTransform(this.side, sign, direct.norm, window, best);
    return true;
  }

  /** Returns to A for good. */
  abandon(): void {
    [this.transform, this.#time] = [this.direct, 0];
  }
}
