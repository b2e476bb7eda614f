// A matrix polynomial P(λ) = Σ λᵏ·Aₖ applied to eigenvectors: how well they fit, and how sensitive their values are.
import { type Complex, type ComplexArray, type Numbers, modulus, product, quotient } from '../../core/complex.js';
import { exponentOf, timesPowerOfTwo, unitFor } from '../../core/scaling.js';
import { type Block, adjoint, allocateBlock, column, loadDense, scaleBlock, writeColumn } from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { addScaled, innerProduct, vectorLength } from '../../linear/vector.js';
import type { Checked, Dense, Stored } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { bandwidths, largestEntry } from '../../matrix/structure.js';
import { type LoadedMap, loadMap } from '../../operators/linear-map.js';
import { scoped } from '../../runtime/memory.js';
import { forEachBatch } from '../schur/products.js';

export interface MatrixPolynomial<M extends Stored = Dense> {
  /** Square and of one order, the constant term first. */
  coefficients: M[];
  /** The largest entry of each. */
  sizes: number[];
}

/** Numbers wₖ with λᵏ·Aₖ = 2^exponent·wₖ·Aₖ/unitFor(sizeₖ), the largest near 1. At infinity only the last term counts. */
export function weightsAt(sizes: number[], value: Complex): { weights: Complex[]; exponent: number } {
  if (value.re === Infinity)
    return { weights: sizes.map((_, k) => ({ re: +(k === sizes.length - 1), im: 0 })), exponent: 0 };
  const unit = unitFor(modulus(value));
  const ratio = quotient(value, { re: unit, im: 0 });
  let [power, powerExponent] = [{ re: 1, im: 0 }, 0];
  const terms = sizes.map((size) => {
    const term = {
      power,
      exponent: size === 0 || modulus(power) === 0 ? -Infinity : powerExponent + exponentOf(unitFor(size)),
    };
    const next = product(power, ratio);
    const carry = unitFor(modulus(next));
    power = { re: next.re / carry, im: next.im / carry };
    powerExponent += exponentOf(unit) + exponentOf(carry);
    return term;
  });
  const exponent = terms.reduce((most, term) => Math.max(most, term.exponent), -1e9);
  const weights = terms.map((term) => product(term.power, { re: timesPowerOfTwo(1, term.exponent - exponent), im: 0 }));
  return { weights, exponent };
}

/** Loads Aₖ/unitFor(sizeₖ) into the current scope. A band stays one. */
export function loadCoefficient(a: Stored): LoadedMap {
  return loadMap(a, { widths: a.kind === 'band' ? bandwidths(a) : undefined });
}

/** Calls `visit` with Σ weights[j][k]·Aₖ·xⱼ/unitFor(sizeₖ) for each vector xⱼ; with Aₖᴴ for `left` ones. */
function combine(
  { coefficients, sizes }: MatrixPolynomial<Stored>,
  weights: Complex[][],
  vectors: Numbers[],
  visit: (sum: Block, j: number) => void,
  left = false,
): void {
  scoped(() => {
    if (vectors.length === 0) return;
    const loaded = coefficients.map((a, k) =>
      a.kind === 'dense' ? loadDense(a, 1 / unitFor(sizes[k])) : loadCoefficient(a),
    );
    forEachBatch(vectors, (x, first) => {
      const [term, sum] = [0, 1].map(() => allocateBlock(x.rows, x.cols, true));
      scaleBlock(sum, 0);
      loaded.forEach((a, k) => {
        if ('apply' in a) for (let j = 0; j < x.cols; j++) a.apply(column(term, j), column(x, j), left);
        else multiply(term, left ? adjoint(a) : a, x);
        for (let j = 0; j < x.cols; j++)
          addScaled(column(sum, j), column(term, j), weights[first + j][k].re, weights[first + j][k].im);
      });
      for (let j = 0; j < x.cols; j++) visit(column(sum, j), first + j);
    });
  });
}

/** ‖P(λ)x‖ / maxₖ |λ|ᵏ·sizeₖ for each pair, roughly; or the same of `left` vectors. */
export function backwardErrors(
  polynomial: MatrixPolynomial<Stored>,
  { re, im }: ComplexArray,
  vectors: Numbers[],
  left = false,
): Float64Array {
  const weights = vectors.map((_, j) => weightsAt(polynomial.sizes, { re: re[j], im: left ? -im[j] : im[j] }).weights);
  const errors = new Float64Array(vectors.length);
  combine(polynomial, weights, vectors, (residual, j) => (errors[j] = vectorLength(residual)), left);
  return errors;
}

/** 1/|yᴴP′(λ)x| for each pair of unit vectors; infinite for an infinite value. */
export function polynomialConditions(
  { coefficients, sizes }: MatrixPolynomial<Stored>,
  { re, im }: ComplexArray,
  left: Numbers[],
  right: Numbers[],
): Float64Array {
  const upper = { coefficients: coefficients.slice(1), sizes: sizes.slice(1) };
  const terms = right.map((_, j) => weightsAt(upper.sizes, { re: re[j], im: im[j] }));
  const weights = terms.map((term) => term.weights.map((w, k) => product(w, { re: k + 1, im: 0 })));
  const conditions = new Float64Array(right.length);
  scoped(() => {
    const y = allocateBlock(coefficients[0].rows, 1, true);
    combine(upper, weights, right, (slope, j) => {
      writeColumn(y, 0, left[j]);
      conditions[j] =
        re[j] === Infinity ? Infinity : timesPowerOfTwo(1 / modulus(innerProduct(y, slope)), -terms[j].exponent);
    });
  });
  return conditions;
}

export function storedPolynomial<M extends Stored>(coefficients: M[]): MatrixPolynomial<M> {
  return { coefficients, sizes: coefficients.map(largestEntry) };
}

export function matrixPolynomial(matrices: Checked[]): MatrixPolynomial {
  return storedPolynomial(matrices.map((a) => toDense(a)));
}
