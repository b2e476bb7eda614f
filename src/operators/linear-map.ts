// Any kind of matrix as a product on columns in linear memory.
import { type Numbers, zeros } from '../core/complex.js';
import { badInput } from '../core/errors.js';
import { seededRandom } from '../core/random.js';
import { unitFor } from '../core/scaling.js';
import {
  type Block,
  adjoint,
  allocateBlock,
  blockAt,
  isComplex,
  loadDense,
  readColumn,
  scaleBlock,
  writeColumn,
} from '../linear/block.js';
import { multiply, multiplyHermitian } from '../linear/multiply.js';
import { fillRandom, vectorLength } from '../linear/vector.js';
import { type Checked, type MatrixFree, type Stored, isStored } from '../matrix/checked.js';
import { toBand, toDense, toSparse } from '../matrix/convert.js';
import { normBound } from '../matrix/lines.js';
import { type Bandwidths, bandwidths, largestEntry } from '../matrix/structure.js';
import { scoped } from '../runtime/memory.js';
import { type BandRows, loadBand, multiplyBand, multiplyBandAdjoint } from './band/rows.js';
import { productCost } from './cost.js';
import type { LinearMap, Product } from './operator.js';
import { quasiseparableProduct } from './quasiseparable/product.js';
import { type SparseBlock, loadSparse, multiplySparse } from './sparse/sparse-block.js';

export interface LoadedMap extends LinearMap {
  source: Checked;
  /** The power of two by which `source` is divided. */
  unit: number;
  /** Its entries, in the form in which they were loaded. */
  rows?: BandRows;
  block?: Block;
  sparse?: SparseBlock;
}

/** The work done with the matrices of one call. */
export interface Meter {
  /** Matrix-vector products and solves. */
  products: number;
  /** Estimated nanoseconds. They depend on the sizes alone, so no answer depends on a machine's speed. */
  spent: number;
}

export interface MapOptions {
  meter?: Meter | undefined;
  /** Load the matrix as a band of these widths. */
  widths?: Bandwidths | undefined;
  /** Take the norm of stored entries from above, by `normBound`. Otherwise it is an estimate of the 2-norm from below. */
  bounded?: boolean | undefined;
  /** Whether the matrix is exactly Hermitian. A product with a dense one then reads only half of it. */
  hermitian?: boolean | undefined;
}

/** Runs a callback on copies of columns. A real one meets the two planes of a complex column in turn. */
export function throughCallback(y: Block, x: Block, complex: boolean, call: (x: Numbers, y: Numbers) => void): void {
  if (isComplex(x) && !complex) {
    throughCallback(blockAt(y.re, 0, y.rows, 1), blockAt(x.re, 0, x.rows, 1), false, call);
    throughCallback(blockAt(y.im, 0, y.rows, 1), blockAt(x.im, 0, x.rows, 1), false, call);
    return;
  }
  const result = zeros(y.rows, complex);
  call(readColumn(x, 0), result);
  writeColumn(y, 0, result);
}

/** An operator of the library's own, which multiplies in linear memory and so spares the copies of a callback. */
export interface OwnOperator extends MatrixFree {
  inMemory: Product;
}

function operatorProduct(a: MatrixFree | OwnOperator): Product {
  if ('inMemory' in a) return a.inMemory;
  return (y, x, withAdjoint) => {
    const call = withAdjoint ? a.adjoint : a.apply;
    if (!call) throw badInput('this call needs products with the adjoint: give the operator an adjoint(x, y)');
    throughCallback(y, x, a.complex, call);
  };
}

/** ‖Ax‖/‖x‖ for a random x and, if A is square, for Ax: the second finds a norm that lies in a few directions. */
function estimateNorm({ rows, cols, complex }: Checked, apply: Product): number {
  return scoped(() => {
    let [x, y] = [allocateBlock(cols, 1, complex), allocateBlock(rows, 1, complex)];
    let norm = 0;
    fillRandom(x, seededRandom(2));
    for (let step = 0; step < (rows === cols ? 2 : 1); step++, [x, y] = [y, x]) {
      scaleBlock(x, 1 / unitFor(vectorLength(x)));
      apply(y, x);
      norm = Math.max(norm, vectorLength(y) / vectorLength(x) || 0);
    }
    return norm;
  });
}

/** Only a band of this many rows per diagonal, or more, is worth taking out of dense storage. */
const ROWS_PER_DIAGONAL = 4;

/** Whether a matrix is multiplied and factored as a dense one. */
export function isFull(a: Checked): boolean {
  if (a.kind !== 'dense') return false;
  const { lower, upper } = bandwidths(a);
  return a.rows !== a.cols || ROWS_PER_DIAGONAL * (lower + upper) > a.rows;
}

function loadEntries(
  a: Stored,
  alpha: number,
  { widths, hermitian }: MapOptions,
): Omit<LoadedMap, 'source' | 'unit' | 'norm'> {
  if (widths) {
    const rows = loadBand(toBand(a), widths, alpha);
    return { rows, apply: (y, x, withAdjoint) => (withAdjoint ? multiplyBandAdjoint : multiplyBand)(y, rows, x) };
  }
  if (isFull(a)) {
    const block = loadDense(toDense(a), alpha);
    const apply: Product = (y, x, withAdjoint) =>
      hermitian && isComplex(x) === a.complex
        ? multiplyHermitian(y, block, x)
        : multiply(y, withAdjoint ? adjoint(block) : block, x);
    return { block, apply };
  }
  const sparse = loadSparse(toSparse(a), alpha);
  return { sparse, apply: (y, x, withAdjoint) => multiplySparse(y, sparse, x, 1, 0, withAdjoint) };
}

/** Loads a matrix into the current scope. */
export function loadMap(source: Checked, options: MapOptions = {}): LoadedMap {
  const { meter, bounded } = options;
  const cost = productCost(source);
  const metered =
    (product: Product): Product =>
    (y, x, withAdjoint) => {
      if (meter) charge(meter, cost);
      product(y, x, withAdjoint);
    };
  if (isStored(source)) {
    const largest = largestEntry(source);
    const unit = unitFor(largest);
    const loaded = loadEntries(source, 1 / unit, options);
    const apply = metered(loaded.apply);
    const norm = bounded ? normBound(source, unit) : Math.max(largest / unit, estimateNorm(source, apply)) || 1;
    return { ...loaded, source, unit, norm, apply };
  }
  const product = metered(source.kind === 'operator' ? operatorProduct(source) : quasiseparableProduct(source));
  const norm = estimateNorm(source, product);
  const unit = unitFor(norm);
  const apply: Product = (y, x, withAdjoint) => {
    product(y, x, withAdjoint);
    if (unit !== 1) scaleBlock(y, 1 / unit);
  };
  return { source, unit, norm: norm / unit || 1, apply };
}

/** Records one product or solve. */
export function charge(meter: Meter, cost: number): void {
  meter.products++;
  meter.spent += cost;
}

/** The entries in compressed rows, which are allocated if they were loaded in another form. */
export function sparseOf({ sparse, source, unit }: LoadedMap): SparseBlock {
  return sparse ?? loadSparse(toSparse(source as Stored), 1 / unit);
}
