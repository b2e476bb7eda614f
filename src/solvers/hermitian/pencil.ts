// Brings a Hermitian pencil to standard form, by whichever reduction its B allows.
import { badInput } from '../../core/errors.js';
import { type Progress, stage } from '../../core/progress.js';
import { exponentOf, powerOfTwo } from '../../core/scaling.js';
import { type Block, allocateBlock, column, part, scaleBlock } from '../../linear/block.js';
import { scatterRows } from '../../linear/lines.js';
import { largestPart } from '../../linear/norms.js';
import type { Dense } from '../../matrix/checked.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { factorDefinite, reduceDefinite } from './definite.js';
import { normalizeHermitian, writeHermitian } from './load.js';
import { reduceSemidefinite } from './semidefinite.js';
import type { StandardForm } from './solution.js';

/** The reductions need room above the entries for their sums. */
const LARGEST_ENTRY = 1e270;

interface ReducedPencil extends StandardForm {
  /** The pencil's eigenvalues are those of C times 2^exponent. */
  exponent: number;
}

/**
 * The unknowns from heavy to light, or undefined if their masses are within a factor 16. A light one that came first would swamp the
 * rest of C, and massless ones that come last stay exactly apart.
 */
function pivotOrder({ rows: n, data }: Dense): number[] | undefined {
  const mass = (i: number): number => data.re[i * n + i];
  const order = Array.from({ length: n }, (_, i) => i).sort((i, j) => mass(j) - mass(i));
  return mass(order[0]) > 16 * mass(order[n - 1]) ? order : undefined;
}

/** Allocates the standard form of a pencil of order at least 1. */
export function reducePencil(a: Dense, b: Dense, progress: Progress): ReducedPencil {
  const n = a.rows;
  const complex = a.complex || b.complex;
  const order = pivotOrder(b);
  const load = (block: Block, matrix: Dense): number => {
    writeHermitian(block, matrix, order);
    return normalizeHermitian(block, false);
  };
  const wide = allocateBlock(n, n + 1, complex);
  const left = part(wide, 0, 0, n, n);
  const unitA = load(left, a);
  const rest = stage(progress, 0.15, 1);
  const { unitB, definite } = scoped(() => {
    const right = allocateBlock(n, n, complex);
    const unit = load(right, b);
    const factored = factorDefinite(right);
    progress(0.15);
    return { unitB: unit, definite: factored && reduceDefinite(wide, right, rest) };
  });
  const semidefinite = (): StandardForm => {
    const advice = 'remove the null space of b, or give narrow bands with banded()';
    reserve((complex ? 12 : 6) * n * n, `a dense pencil of order ${n} with a singular b`, advice);
    const right = allocateBlock(n, n, complex);
    load(right, b);
    return reduceSemidefinite(left, right, unitB, rest);
  };
  const form = definite || semidefinite();
  const largest = largestPart(form.c, true);
  if (!(largest < Infinity)) throw badInput('the entries of b span more than the range of doubles; drop the smallest');
  const excess = largest > LARGEST_ENTRY ? exponentOf(largest / LARGEST_ENTRY) : 0;
  if (excess > 0) for (let j = 0; j < form.c.cols; j++) scaleBlock(column(form.c, j, j), powerOfTwo(-excess));
  return {
    c: form.c,
    exponent: exponentOf(unitA) - exponentOf(unitB) + excess,
    restore(y) {
      const x = form.restore(y);
      scaleBlock(x, 1 / Math.sqrt(unitB));
      if (order) scatterRows(x, order);
      return x;
    },
  };
}
