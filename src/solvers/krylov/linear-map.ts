// Any kind of matrix as a product on columns in linear memory, scaled so that its norm is near 1.
import { type Numbers, zeros } from '../../core/complex.js';
import { badInput } from '../../core/errors.js';
import { seededRandom } from '../../core/random.js';
import { unitFor } from '../../core/scaling.js';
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
} from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { fillRandom, vectorLength } from '../../linear/vector.js';
import { type Checked, type MatrixFree, type Stored, isStored } from '../../matrix/checked.js';
import { toSparse } from '../../matrix/convert.js';
import { largestEntry } from '../../matrix/structure.js';
import { quasiseparableProduct } from '../../operators/quasiseparable/product.js';
import { type SparseBlock, loadSparse, multiplySparse } from '../../operators/sparse/sparse-block.js';
import { scoped } from '../../runtime/memory.js';
import type { Work } from './work.js';

/** Writes a matrix times the column x, or its adjoint times x, into another column y. */
export type Product = (y: Block, x: Block, withAdjoint?: boolean) => void;

export interface LinearMap {
  source: Checked;
  /** The power of two by which `source` is divided. */
  unit: number;
  /** An estimate, from below, of the 2-norm after that. */
  norm: number;
  apply: Product;
  sparse?: SparseBlock | undefined;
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

function operatorProduct(a: MatrixFree): Product {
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

function loadStored(a: Stored): LinearMap {
  const largest = largestEntry(a);
  const unit = unitFor(largest);
  const map = { source: a, unit, norm: largest / unit };
  if (a.kind === 'dense') {
    const block = loadDense(a, 1 / unit);
    return { ...map, apply: (y, x, withAdjoint) => multiply(y, withAdjoint ? adjoint(block) : block, x) };
  }
  const sparse = loadSparse(toSparse(a), 1 / unit);
  return { ...map, sparse, apply: (y, x, withAdjoint) => multiplySparse(y, sparse, x, 1, 0, withAdjoint) };
}

/** Loads a matrix into the current scope. Its products are added to `work`. */
export function loadMap(a: Checked, work: Work): LinearMap {
  const counted = (product: Product): Product => {
    return (y, x, withAdjoint) => {
      work.products++;
      product(y, x, withAdjoint);
    };
  };
  if (isStored(a)) {
    const map = loadStored(a);
    const apply = counted(map.apply);
    return { ...map, apply, norm: Math.max(map.norm, estimateNorm(a, apply)) || 1 };
  }
  const product = counted(a.kind === 'operator' ? operatorProduct(a) : quasiseparableProduct(a));
  const norm = estimateNorm(a, product);
  const unit = unitFor(norm);
  const apply: Product = (y, x, withAdjoint) => {
    product(y, x, withAdjoint);
    if (unit !== 1) scaleBlock(y, 1 / unit);
  };
  return { source: a, unit, norm: norm / unit || 1, apply };
}
