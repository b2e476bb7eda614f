// Balancing of a pencil, after Lemonnier and Van Dooren: rows and columns are scaled in turn to a common size.
import { exponentOf, powerOfTwo } from '../../core/scaling.js';
import type { Block } from '../../linear/block.js';
import { scaleColumns, scaleRows } from '../../linear/lines.js';
import { heap } from '../../runtime/memory.js';
import { cheapestTransversal } from './transversal.js';

const PASSES = 10;
/** Lines whose sizes are within this many powers of two of each other are even enough. */
const EVEN = 4;
/** The largest exponent of a factor, so that scaling a vector cannot overflow. */
const LIMIT = 480;

/** `'lines'` evens out rows and columns. `'transversal'` goes on to give each a large entry of its own. */
export type EquilibrationGoal = 'lines' | 'transversal';

/** The diagonals of D₁ and D₂, where the pencil is now D₁·(A − λB)·D₂. */
export interface Equilibration {
  rows: Float64Array;
  columns: Float64Array;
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

/**
 * Even lines may share their few large entries, which makes a sparse pencil look singular. This changes the factors so
 * that the transversal with the largest product holds the largest entries (Olschowka and Neumaier).
 * Returns whether it did.
 */
function liftTransversal(planes: Block[], rows: Float64Array, columns: Float64Array): boolean {
  const memory = heap();
  const depth = (i: number, j: number): number => {
    let size = 0;
    for (const { re, stride } of planes) size = Math.max(size, Math.abs(memory[re / 8 + j * stride + i]));
    return size === 0 ? Infinity : -exponentOf(size * rows[i] * columns[j]);
  };
  const found = cheapestTransversal(rows.length, depth);
  if (!found) return false;
  // The rows rise and the columns fall, each by up to the same amount, so half of it is handed back.
  const half = found.rows.reduce((most, lift) => Math.max(most, lift), 0) >> 1;
  const exponents = [
    rows.map((factor, i) => exponentOf(factor) + found.rows[i] - half),
    columns.map((factor, j) => exponentOf(factor) + found.columns[j] + half),
  ];
  if (exponents.some((list) => list.some((exponent) => Math.abs(exponent) > LIMIT))) return false;
  rows.set(exponents[0].map(powerOfTwo));
  columns.set(exponents[1].map(powerOfTwo));
  return true;
}

/** Scales a pencil whose two largest entries are near 1, as they remain. Returns undefined if it needs no scaling. */
export function equilibrateBlocks(a: Block, b: Block, evening: EquilibrationGoal): Equilibration | undefined {
  const n = a.rows;
  const planes = [a, b].flatMap((m) => (m.im ? [m, { ...m, re: m.im }] : [m]));
  const [rows, columns] = [new Float64Array(n).fill(1), new Float64Array(n).fill(1)];
  let pass = 0;
  for (; pass < PASSES; pass++) {
    const changed = [level(planes, true, rows, columns), level(planes, false, columns, rows)];
    if (!changed.includes(true)) break;
  }
  const lifted = evening === 'transversal' && liftTransversal(planes, rows, columns);
  if (pass === 0 && !lifted) return undefined;

  for (const m of [a, b]) {
    scaleRows(m, rows);
    scaleColumns(m, columns);
  }
  return { rows, columns };
}
