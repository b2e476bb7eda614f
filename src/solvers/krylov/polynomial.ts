// Shift-invert for a matrix polynomial, with the factors of P(σ) alone. Write P(σ + ρ/θ) = Σ Qₖ/θᵏ. The vectors
// (x, x/θ, …, x/θᵐ⁻¹) are then eigenvectors, for θ, of the map (x₁, …, xₘ) → (−Q₀⁻¹·Σ Qₖxₖ, x₁, …, xₘ₋₁).
import {
  type Complex,
  type ComplexArray,
  type Numbers,
  modulus,
  numberAt,
  product,
  quotient,
  real,
  scaleComplex,
} from '../../core/complex.js';
import { seededRandom } from '../../core/random.js';
import type { Request } from '../../core/request.js';
import { EPSILON, exponentOf, powerOfTwo, unitFor } from '../../core/scaling.js';
import { Breakdown, type GeneralSolution } from '../../core/solution.js';
import {
  type Block,
  allocateBlock,
  copyBlock,
  loadColumns,
  part,
  readColumn,
  scaleBlock,
  writeColumn,
} from '../../linear/block.js';
import { addScaled, fillRandom, normalizeColumn } from '../../linear/vector.js';
import type { Stored } from '../../matrix/checked.js';
import { linearCombination } from '../../matrix/combination.js';
import { leastSingularValue } from '../../operators/inverse-iteration.js';
import type { LoadedMap, OwnOperator } from '../../operators/linear-map.js';
import type { Factors, Product } from '../../operators/operator.js';
import { Pencil } from '../../operators/pencil.js';
import { scoped } from '../../runtime/memory.js';
import { type MatrixPolynomial, loadCoefficient, weightsAt } from '../polynomial/matrix-polynomial.js';
import { newtonPolygon } from '../polynomial/newton-polygon.js';
import { iterateGeneral } from './general.js';

/** Allocates in the scope in which it is made. */
export class PolynomialInverse {
  private readonly n: number;
  readonly #complex: boolean;
  /** A₁ to Aₘ. */
  private readonly maps: LoadedMap[];
  readonly #pencil: Pencil;
  private readonly factors: Factors;
  /** Lengths in the plane of λ are taken in units of 2^exponent. */
  readonly #exponent: number;
  /** What turns each of the maps into its term of P at the unit length, on the scale of the factors. */
  readonly #weights: number[];
  /** −Qₖ₊₁ = Σⱼ terms[j][k]·maps[j]. */
  private terms: Complex[][] = [];

  constructor(
    { coefficients, sizes }: MatrixPolynomial<Stored>,
    private readonly shift: Complex,
  ) {
    const units = sizes.map(unitFor);
    const atShift = weightsAt(sizes, shift);
    const a = linearCombination(
      coefficients,
      atShift.weights.map((w, j) => quotient(w, real(units[j]))),
    );
    this.n = a.rows;
    this.#complex = shift.im !== 0 || coefficients.some(({ complex }) => complex);
    this.maps = coefficients.slice(1).map(loadCoefficient);
    this.#pencil = new Pencil({ a, b: undefined });
    this.#pencil.requireFactors('a selection from a matrix polynomial');
    this.factors = this.#pencil.factor(real(0));
    const least = Math.round(newtonPolygon(sizes)[0]?.exponent ?? 0);
    this.#exponent = Math.max(-1022, Math.min(Math.max(least, exponentOf(modulus(shift) || Number.MIN_VALUE)), 1022));
    const atUnit = weightsAt(sizes, real(powerOfTwo(this.#exponent)));
    const gain = atUnit.exponent - atShift.exponent - this.#pencil.exponent;
    this.#weights = atUnit.weights.slice(1).map((w) => scaleComplex(w, gain).re);
  }

  /** Whether P(σ) is within a few roundings of its terms from a singular matrix, which its pivots need not show. */
  isSingular(): boolean {
    return scoped(() => {
      const x = allocateBlock(this.n, 1, this.#complex);
      fillRandom(x, seededRandom(this.n));
      return (
        !!this.factors.inertia?.zero || !(leastSingularValue(this.factors, x, 2) * this.#pencil.a.unit > 8 * EPSILON)
      );
    });
  }

  /** The binomial theorem on (σ + ρt)ʲ, one power after another. */
  #expand(radius: number): void {
    const centre = scaleComplex(this.shift, -this.#exponent);
    let power = [real(1)];
    this.terms = this.#weights.map((weight) => {
      power = [...power, real(0)].map((own, k, all) => {
        const [{ re, im }, lower] = [product(own, centre), all[k - 1] ?? real(0)];
        return { re: re + radius * lower.re, im: im + radius * lower.im };
      });
      return power.slice(1).map((term) => product(term, real(-weight)));
    });
  }

  #apply(y: Block, x: Block, withAdjoint: boolean): void {
    const { n, maps, terms, factors } = this;
    const piece = (z: Block, k: number): Block => part(z, k * n, 0, n);
    const [first, second] = [0, 1].map(() => allocateBlock(n, 1, x.im !== 0));
    scaleBlock(y, 0);
    if (withAdjoint) {
      copyBlock(part(y, 0, 0, y.rows - n), part(x, n, 0));
      copyBlock(first, piece(x, 0));
      factors.solve(first, true);
      maps.forEach((map, j) => {
        map.apply(second, first, true);
        terms[j].forEach(({ re, im }, k) => addScaled(piece(y, k), second, re, -im));
      });
      return;
    }
    copyBlock(part(y, n, 0), x);
    maps.forEach((map, j) => {
      scaleBlock(first, 0);
      terms[j].forEach(({ re, im }, k) => addScaled(first, piece(x, k), re, im));
      map.apply(second, first);
      addScaled(piece(y, 0), second, 1);
    });
    factors.solve(piece(y, 0));
  }

  /** About the distance to the nearest value, from the growth of a few powers. With that as ρ, the pieces of a vector are of one size. */
  #findRadius(): number {
    const degree = this.maps.length;
    this.#expand(1);
    return scoped(() => {
      let [x, y] = [0, 1].map(() => allocateBlock(degree * this.n, 1, this.#complex));
      fillRandom(x, seededRandom(degree));
      let growth = 0;
      for (let step = 0; step < 2 * degree + 1; step++, [x, y] = [y, x]) {
        this.#apply(y, x, false);
        const length = normalizeColumn(y);
        if (!(length > 0 && length < Infinity))
          throw new Breakdown('shift-invert found no finite value of the polynomial');
        if (step > degree) growth += exponentOf(length);
      }
      return powerOfTwo(-Math.round(growth / degree));
    });
  }

  #asOperator(): OwnOperator {
    const [size, complex] = [this.maps.length * this.n, this.#complex];
    const inMemory: Product = (y, x, withAdjoint = false) => scoped(() => this.#apply(y, x, withAdjoint));
    const apply = (x: Numbers, y: Numbers): void =>
      scoped(() => {
        const image = allocateBlock(size, 1, complex);
        inMemory(image, loadColumns([x]));
        const { re, im = [] } = readColumn(image, 0);
        y.re.set(re);
        y.im?.set(im);
      });
    return { kind: 'operator', rows: size, cols: size, complex, inMemory, apply, adjoint: undefined, solve: undefined };
  }

  /** The `count` pairs nearest to the shift, in no order. */
  nearest(count: number, request: Request): GeneralSolution {
    const radius = this.#findRadius();
    this.#expand(radius);
    const found = iterateGeneral(
      { a: this.#asOperator(), b: undefined },
      { ...request, method: 'arnoldi', selection: { kind: 'largest', count } },
    );
    const values: ComplexArray = { re: found.values.re.slice(), im: found.values.im.slice() };
    values.re.forEach((_, k) => {
      const { re, im } = scaleComplex(quotient(real(radius), numberAt(found.values, k)), this.#exponent);
      [values.re[k], values.im[k]] = [this.shift.re + re, this.shift.im + im + 0];
    });
    const whole = allocateBlock(this.maps.length * this.n, 1, true);
    const extract = (vector: Numbers, k: number, left: boolean): Numbers => {
      writeColumn(whole, 0, vector);
      // The longest piece has the least relative error. A left vector starts with Q₀ᴴy.
      const x = part(whole, left || modulus(numberAt(found.values, k)) >= 1 ? 0 : whole.rows - this.n, 0, this.n);
      if (left) this.factors.solve(x, true);
      normalizeColumn(x);
      return readColumn(x, 0);
    };
    return {
      ...found,
      values,
      vectors: found.vectors?.map((vector, k) => extract(vector, k, false)),
      leftVectors: found.leftVectors?.map((vector, k) => extract(vector, k, true)),
    };
  }
}
