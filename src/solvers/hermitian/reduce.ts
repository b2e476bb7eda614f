// Householder reduction of a Hermitian block to real tridiagonal form: A = Q·T·Qᴴ.
import type { Progress } from '../../core/progress.js';
import {
  type Block,
  adjoint,
  allocateBlock,
  column,
  copyBlock,
  entry,
  isComplex,
  part,
  setEntry,
  setIdentity,
} from '../../linear/block.js';
import { applyReflectors, formUnitary, makeReflector } from '../../linear/householder.js';
import { multiply, multiplyHermitian, multiplyLower } from '../../linear/multiply.js';
import { addScaled, innerProduct, scaleColumn } from '../../linear/vector.js';
import type { Tridiagonal } from '../../operators/scaled-tridiagonal.js';
import { heap, scoped } from '../../runtime/memory.js';
import { denseCrossovers } from './crossovers.js';

export interface TridiagonalReduction {
  t: Tridiagonal;
  /** Q is 1 ⊕ H₀H₁⋯, and these are the reflectors. */
  stored: Block;
  taus: Block;
}

/**
 * The updates A ← A − v·wᴴ − w·vᴴ that a panel has put off. The columns of `pairs` are v₀ w₀ v₁ w₁ … and those of
 * `swapped` are w₀ v₀ w₁ v₁ …, so that the current matrix is A − pairs·swappedᴴ.
 */
interface Pending {
  pairs: Block;
  swapped: Block;
  products: Block;
}

/** Reduces column j, which is number k of its panel. */
function reduceColumn(a: Block, j: number, k: number, { pairs, swapped, products }: Pending, taus: Block): void {
  const below = a.rows - j - 1;
  multiply(column(a, j, j), part(pairs, j, 0, below + 1, 2 * k), adjoint(part(swapped, j, 0, 1, 2 * k)), -1, 1);
  if (below === 0) return;
  const x = column(a, j, j + 1);
  const tau = makeReflector(x);
  setEntry(taus, j, 0, tau.re, tau.im);
  const v = column(pairs, 2 * k, j + 1);
  const w = column(pairs, 2 * k + 1, j + 1);
  copyBlock(v, x);
  setEntry(v, 0, 0, 1);

  // w = p − ½·τ̄·(vᴴp)·v with p = τ·A·v; the factor of v is real.
  const weights = part(products, 0, 0, 2 * k, 1);
  multiplyHermitian(w, part(a, j + 1, j + 1), v);
  multiply(weights, adjoint(part(swapped, j + 1, 0, below, 2 * k)), v);
  multiply(w, part(pairs, j + 1, 0, below, 2 * k), weights, -1, 1);
  scaleColumn(w, tau.re, tau.im);
  const overlap = innerProduct(v, w);
  addScaled(w, v, -0.5 * (tau.re * overlap.re + tau.im * overlap.im));
  copyBlock(column(swapped, 2 * k, j + 1), w);
  copyBlock(column(swapped, 2 * k + 1, j + 1), v);
}

/** Reads and overwrites the lower triangle only. Allocates the τ. ‖A‖ should be within 1e±280. */
export function reduceToTridiagonal(a: Block, progress: Progress): TridiagonalReduction {
  const n = a.rows;
  const complex = isComplex(a);
  const width = Math.min(denseCrossovers.panel, n);
  const taus = allocateBlock(Math.max(0, n - 1), 1, complex);
  scoped(() => {
    const [pairs, swapped] = [allocateBlock(n, 2 * width, complex), allocateBlock(n, 2 * width, complex)];
    const pending = { pairs, swapped, products: allocateBlock(2 * width, 1, complex) };
    for (let first = 0; first < n; first += width) {
      const end = Math.min(first + width, n);
      for (let j = first; j < end; j++) reduceColumn(a, j, j - first, pending, taus);
      multiplyLower(part(a, end, end), part(pairs, end, 0), adjoint(part(swapped, end, 0)), -1);
      const left = 1 - end / n;
      progress(1 - left * left * left);
    }
  });
  const t = { diag: new Float64Array(n), offDiag: new Float64Array(taus.rows) };
  for (let j = 0; j < n; j++) t.diag[j] = entry(a, j, j).re;
  for (let j = 0; j < n - 1; j++) t.offDiag[j] = entry(a, j + 1, j).re;
  return { t, stored: part(a, 1, 0, taus.rows, taus.rows), taus };
}

/** The first row from which column j of a real block is zero. */
function zeroFrom({ re, rows, stride }: Block, j: number): number {
  const memory = heap();
  while (rows > 0 && memory[re / 8 + j * stride + rows - 1] === 0) rows--;
  return rows;
}

/** Z ← Q·Z, for a Z with real entries. The vectors of a T that deflates end in zeros, on which the last reflectors do nothing. */
export function transformBack(z: Block, { stored, taus }: TridiagonalReduction, progress: Progress): void {
  const below = part(z, 1, 0, taus.rows);
  const heights = Array.from({ length: z.cols }, (_, j) => zeroFrom(below, j));
  applyReflectors(below, 'QC', stored, taus, progress, heights);
}

/** Allocates Q. */
export function formBasis({ t, stored, taus }: TridiagonalReduction, complex: boolean): Block {
  const q = allocateBlock(t.diag.length, t.diag.length, complex);
  setIdentity(q);
  formUnitary(part(q, 1, 1, taus.rows, taus.rows), stored, taus);
  return q;
}
