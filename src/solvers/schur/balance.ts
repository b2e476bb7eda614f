import { evenOut, isolate, largestPart } from '#kernels/general';
import { powerOfTwo } from '../../core/scaling.js';
import { type Block, scaleBlock } from '../../linear/block.js';
import { moveColumns, scatterRows } from '../../linear/lines.js';
import { allocateIntegers, integers } from '../../runtime/arrays.js';
import { type Pointer, allocate, heap } from '../../runtime/memory.js';
import { recordOf } from './records.js';

/** What was done to A: it is now D⁻¹·Pᵀ·A·P·D / unit, and triangular outside rows and columns `low` to `high` − 1. */
export interface Balance {
  low: number;
  high: number;
  /** The original index of each row, as integers; undefined if none has moved. */
  origins: Pointer | undefined;
  /** The diagonal of D; undefined if D = I. */
  factors: Pointer | undefined;
  unit: number;
}

/**
 * Sorts rows and columns `low` to `high` − 1 into block upper triangular form. QR keeps the zeros below such blocks, so
 * that each has only its own rounding errors, where a value that p of them share would else scatter by ε^(1/p).
 */
function sortBlocks(a: Block, low: number, high: number, origins: Pointer, owner: Int32Array): void {
  const before = integers(origins, a.rows).slice();
  const order = before.map((_, i) => i);
  order.subarray(low, high).sort((i, j) => owner[before[j]] - owner[before[i]] || i - j);
  const places = new Int32Array(a.rows);
  order.forEach((i, place) => (places[i] = place));
  moveColumns(a, Array.from(order));
  scatterRows(a, places);
  integers(origins, a.rows).set(order.map((i) => before[i]));
}

/**
 * Permutes the eigenvalues that need no iteration into the corners and, if asked to, scales the rest.
 * `owner` numbers each row's strongly connected component, such that no row has an entry in a later one.
 */
export function balance(a: Block, scale: boolean, owner?: Int32Array): Balance {
  const n = a.rows;
  const record = recordOf(a);
  const origins = allocateIntegers(n);
  const factors = allocate(n);
  const order = integers(origins, n);
  for (let i = 0; i < n; i++) order[i] = i;
  const high = n - isolate(record, true, n, origins, factors);
  const low = isolate(record, false, high, origins, factors);
  if (owner) sortBlocks(a, low, high, origins, owner);
  // Lengths of rows must not overflow. Dividing by more than that needs would take digits from the smallest entries.
  const unit = scale && largestPart(record) > 1e301 ? powerOfTwo(25) : 1;
  if (unit !== 1) scaleBlock(a, 1 / unit);
  const memory = heap();
  for (let i = 0; i < n; i++) memory[factors / 8 + i] = 1;
  const scaled = scale && evenOut(record, low, high, factors);
  return {
    low,
    high,
    origins: owner || high - low < n ? origins : undefined,
    factors: scaled ? factors : undefined,
    unit,
  };
}

/** X ← P·X: row i goes back to row origins[i]. */
export function restoreOrder(x: Block, origins: Pointer): void {
  scatterRows(x, integers(origins, x.rows));
}
