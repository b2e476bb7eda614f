// Balancing of a pencil, after Lemonnier and Van Dooren: rows and columns are scaled in turn to a common size.
import { exponentOf, powerOfTwo } from '../common/scaling.js';
import { type Block, column } from '../linear/block.js';
import { scaleColumn } from '../linear/vector.js';
import { copyIn } from '../runtime/arrays.js';
import { type Pointer, heap } from '../runtime/memory.js';
import { scaleRows } from './balance.js';

const PASSES = 10;
/** Lines whose sizes are within this many powers of two of each other are even enough. */
const EVEN = 4;
/** The largest exponent of a factor, so that scaling a vector cannot overflow. */
const LIMIT = 480;

/** The diagonals of D₁ and D₂, where the pencil is now D₁·(A − λB)·D₂. */
export interface Equilibration {
  rows: Pointer;
  columns: Pointer;
}

/** Raises the `factors` of one kind of line, so that the largest entry of each nears 1. Returns whether any changed. */
function level(planes: Block[], byRows: boolean, factors: Float64Array, others: Float64Array): boolean {
  const [n, memory] = [factors.length, heap()];
  const sizes = new Float64Array(n);
  for (const { re, stride } of planes) {
    for (let j = 0; j < n; j++) {
      for (let i = 0, k = re / 8 + j * stride; i < n; i++) {
        const line = byRows ? i : j;
        const size = Math.abs(memory[k + i]) * others[byRows ? j : i] * factors[line];
        if (size > sizes[line]) sizes[line] = size;
      }
    }
  }
  const lifts = sizes.map((size, i) => (size === 0 ? 0 : Math.min(-exponentOf(size), LIMIT - exponentOf(factors[i]))));
  if (lifts.every((lift) => lift <= EVEN)) return false;
  // Half the way at a time, so that rows and columns share the work.
  lifts.forEach((lift, i) => (factors[i] *= powerOfTwo((lift + 1) >> 1)));
  return true;
}

/** Scales a pencil whose two largest entries are near 1, as they remain. Returns undefined if it needs no scaling. */
export function equilibrate(a: Block, b: Block): Equilibration | undefined {
  const n = a.rows;
  const planes = [a, b].flatMap((m) => (m.im ? [m, { ...m, re: m.im }] : [m]));
  const [rows, columns] = [new Float64Array(n).fill(1), new Float64Array(n).fill(1)];
  let pass = 0;
  for (; pass < PASSES; pass++) {
    const changed = [level(planes, true, rows, columns), level(planes, false, columns, rows)];
    if (!changed.includes(true)) break;
  }
  if (pass === 0) return undefined;
  const scaling = { rows: copyIn(rows), columns: copyIn(columns) };
  for (const m of [a, b]) {
    scaleRows(m, scaling.rows);
    columns.forEach((factor, j) => scaleColumn(column(m, j), factor));
  }
  return scaling;
}
