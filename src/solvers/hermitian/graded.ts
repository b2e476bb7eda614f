// Keeps the small eigenvalues of a graded matrix, at a few times the cost of a plain solve. A plain solve errs by ε‖C‖,
// so only its large pairs are accepted. C is then projected on the other vectors, and the same is done with that.
import { stage } from '../../core/progress.js';
import { type Request, plainRequest } from '../../core/request.js';
import { exponentOf, largestMagnitude } from '../../core/scaling.js';
import { countLess } from '../../core/selection.js';
import {
  type Block,
  adjoint,
  allocateBlock,
  column,
  columns,
  copyBlock,
  entry,
  isComplex,
  part,
  planesOf,
  scaleBlock,
} from '../../linear/block.js';
import { multiply, multiplyLower, productOf } from '../../linear/multiply.js';
import { largestPart } from '../../linear/norms.js';
import { doubles } from '../../runtime/arrays.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { hermitianPairs } from './hermitian.js';
import { type BlockSolution, narrow } from './solution.js';

/** Past this spread, a plain solve leaves the small values fewer than ten digits. */
const GRADED = 1e6;
/** A solve is trusted for the values within this factor of its largest. */
const TRUSTED = 1e3;
/** A turn beyond this angle is not orthogonal to first order. It only arises between values that are all rounding. */
const LARGEST_ANGLE = 1e-9;
/** One turn serves a spread of this many bits, since it shrinks the error of a vector by ε·TRUSTED. */
const BITS_PER_TURN = 80;
/** The square of anything smaller would underflow in a reduction. */
const LEAST_SCALE = 1e-200;
/** Vectors, or rows of them, that are worked on at a time. */
const STRIP = 120;

/** The size of the values to keep accurate: the least nonzero diagonal entry, and at most that of a scaled pencil's A. */
function smallScale(c: Block): number {
  let least = 1;
  for (let i = 0; i < c.rows; i++) least = Math.min(least, Math.abs(entry(c, i, i).re) || 1);
  return Math.max(least, LEAST_SCALE);
}

/** Whether C, the standard form of a pencil with entries up to about 1, needs `solveGraded`. */
export function isGraded(c: Block): boolean {
  return largestPart(c, true) > GRADED * smallScale(c);
}

function forEachStrip(total: number, visit: (first: number, count: number) => void): void {
  for (let first = 0; first < total; first += STRIP) scoped(() => visit(first, Math.min(STRIP, total - first)));
}

/** Turns `small` and the eigenvectors `large` by the angles Λ⁻¹·largeᴴ·C·small, which makes them C-orthogonal. */
function decouple(small: Block, forces: Block, large: Block, values: Float64Array): void {
  const angles = productOf(adjoint(large), forces);
  for (const plane of planesOf(angles)) {
    for (let j = 0; j < angles.cols; j++) {
      const entries = doubles(plane + 8 * j * angles.stride, angles.rows);
      for (let i = 0; i < entries.length; i++) {
        const angle = entries[i] / values[i];
        entries[i] = Math.abs(angle) < LARGEST_ANGLE ? angle : 0;
      }
    }
  }
  multiply(small, large, angles, -1, 1);
  multiply(large, small, adjoint(angles), 1, 1);
}

/** Writes the lower triangle of basisᴴ·C·basis. */
function project(target: Block, c: Block, basis: Block): void {
  for (let j = 0; j < target.cols; j++) scaleBlock(column(target, j, j), 0);
  forEachStrip(basis.cols, (first, count) => {
    const forces = productOf(c, columns(basis, first, first + count));
    multiplyLower(part(target, first, first, basis.cols - first, count), adjoint(columns(basis, first)), forces);
  });
}

/** Reads and overwrites the lower triangle only. Finds every pair, whatever the request, and then selects. */
export function solveGraded(lower: Block, request: Request): BlockSolution {
  const n = lower.rows;
  const advice = 'give narrow bands with banded(), or ask sparse() for a few values';
  reserve((isComplex(lower) ? 6 : 3) * n * n, `a graded dense problem of order ${n}`, advice);
  const scale = smallScale(lower);
  const c = allocateBlock(n, n, isComplex(lower));
  copyBlock(c, adjoint(lower));
  for (let j = 0; j < n; j++) copyBlock(column(c, j, j), column(lower, j, j));
  let done = 0;
  const nextRequest = (): Request =>
    plainRequest({
      method: request.automatic ? 'auto' : request.method,
      progress: stage(request.progress, done, (done += (1 - done) / 3)),
    });
  const { values, vectors } = hermitianPairs(lower, nextRequest());
  const turns = Math.ceil((exponentOf(largestMagnitude(values)) - exponentOf(scale)) / BITS_PER_TURN);

  // Each round accepts at least its largest value.
  for (let [start, end] = [0, n]; ;) {
    const open = values.subarray(start, end);
    const cut = largestMagnitude(open) / TRUSTED;
    [start, end] = [start + countLess(open, -cut), start + countLess(open, cut)];
    if (cut <= scale || start === end) break;
    const basis = columns(vectors, start, end);
    for (let turn = 0; turn < turns; turn++) {
      forEachStrip(basis.cols, (first, count) => {
        const strip = columns(basis, first, first + count);
        const forces = productOf(c, strip);
        decouple(strip, forces, columns(vectors, 0, start), values);
        decouple(strip, forces, columns(vectors, end), values.subarray(end));
      });
    }
    const projection = part(lower, 0, 0, basis.cols, basis.cols);
    project(projection, c, basis);
    scoped(() => {
      const inner = hermitianPairs(projection, nextRequest());
      // Rounding must not carry a value past an accepted one.
      const [floor, ceiling] = [values[start - 1] ?? -Infinity, values[end] ?? Infinity];
      inner.values.forEach((x, k) => (values[start + k] = Math.min(Math.max(x, floor), ceiling)));
      forEachStrip(n, (first, count) => {
        const rows = part(basis, first, 0, count);
        copyBlock(rows, productOf(rows, inner.vectors));
      });
    });
  }
  return narrow({ values, vectors: request.vectors ? vectors : undefined }, request.selection);
}
