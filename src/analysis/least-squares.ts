// The shortest x that minimises ‖Ax − b‖. A tall A is first reduced to its triangle R, a slab of rows at a time, with b
// carried along, so that neither Q nor the left singular vectors of A are ever formed.
import type { Numbers } from '../core/complex.js';
import { badInput } from '../core/errors.js';
import { type Progress, stage } from '../core/progress.js';
import { plainRequest } from '../core/request.js';
import { exponentOf, hypotenuse, largestMagnitude, timesPowerOfTwo, unitFor } from '../core/scaling.js';
import {
  type Block,
  adjoint,
  column,
  isComplex,
  loadColumns,
  part,
  readColumns,
  scaleBlock,
  storeDense,
  writeColumn,
  writeDense,
  zeroBlock,
} from '../linear/block.js';
import { applyReflectors } from '../linear/householder.js';
import { scaleRows } from '../linear/lines.js';
import { multiply, productOf } from '../linear/multiply.js';
import { factorQR } from '../linear/qr.js';
import { solveTriangular } from '../linear/triangular.js';
import { vectorLength } from '../linear/vector.js';
import type { Checked, Dense } from '../matrix/checked.js';
import { toDense } from '../matrix/convert.js';
import { denseOf } from '../matrix/dense.js';
import { findNonFinite } from '../matrix/numbers.js';
import { largestEntry } from '../matrix/structure.js';
import { solveOrThrow } from '../plan/driver.js';
import { SINGULAR, singularValues } from '../plan/singular/solvers.js';
import { reserve, scoped } from '../runtime/memory.js';
import { slabRows } from '../solvers/svd/tall.js';
import { numericalRank } from './pseudoinverse.js';

export interface LeastSquares {
  solutions: Numbers[];
  rank: number;
  residuals: Float64Array;
}

/** ‖Ax − bⱼ‖² = ‖R·x − cⱼ‖² + lost[j]², for every x. */
interface Reduced {
  r: Block;
  c: Block;
  lost: Float64Array;
}

function sliceOf({ re, im }: Numbers, start: number, end: number): Numbers {
  return { re: re.subarray(start, end), im: im?.subarray(start, end) };
}

/** For A/unit and bⱼ/units[j]. R is triangular unless A is wide, and is then A itself. Allocates in the current scope. */
function reduce(a: Dense, unit: number, b: Numbers[], units: number[], complex: boolean, progress: Progress): Reduced {
  const { rows: m, cols: n } = a;
  const height = Math.min(m, n + Math.ceil(slabRows(n)));
  reserve((complex ? 4 : 2) * height * (n + b.length), `least squares with a ${m}×${n} matrix`);
  const [r, c] = [zeroBlock(height, n, complex), zeroBlock(height, b.length, complex)];
  const lost = new Float64Array(b.length);
  // The first `held` rows stand for the first `done` rows of the problem.
  for (let done = 0, held = 0; done < m; held = n) {
    const count = Math.min(height - held, m - done);
    writeDense(part(r, held, 0, count), denseOf(count, n, sliceOf(a.data, done * n, (done + count) * n)), 1 / unit);
    b.forEach((vector, j) => {
      const rows = part(c, held, j, count, 1);
      writeColumn(rows, 0, sliceOf(vector, done, done + count));
      scaleBlock(rows, 1 / units[j]);
    });
    if (m < n) break;
    const [slab, sides] = [part(r, 0, 0, held + count), part(c, 0, 0, held + count)];
    scoped(() => applyReflectors(sides, 'QᴴC', slab, factorQR(slab)));
    for (let j = 0; j < n; j++) scaleBlock(part(r, j + 1, j, n - j - 1, 1), 0);
    lost.forEach((length, j) => (lost[j] = hypotenuse(length, vectorLength(column(sides, j, n)))));
    progress((done += count) / m);
  }
  return { r: part(r, 0, 0, Math.min(m, n)), c: part(c, 0, 0, Math.min(m, n)), lost };
}

/** The solutions and the rank. What the singular values below the cutoff leave of c is added to `lost`. */
function solveReduced({ r, c, lost }: Reduced, cutoff: number, progress: Progress): [Block, number] {
  const a = storeDense(r);
  if (r.rows === r.cols && numericalRank(singularValues(a, plainRequest()), cutoff) === r.cols) {
    solveTriangular(c, 'left', r, 'upper');
    return [c, r.cols];
  }
  const request = plainRequest({ vectors: true, left: true, progress });
  const { values, leftVectors = [], vectors = [] } = solveOrThrow(SINGULAR, { a, b: undefined }, request);
  const rank = numericalRank(values, cutoff);
  const x = zeroBlock(r.cols, c.cols, isComplex(c));
  if (values.length === 0) return [x, 0];
  const parts = productOf(adjoint(loadColumns(leftVectors, isComplex(c))), c);
  lost.forEach((length, j) => (lost[j] = hypotenuse(length, vectorLength(column(parts, j, rank)))));
  const kept = part(parts, 0, 0, rank);
  scaleRows(
    kept,
    values.subarray(0, rank).map((value) => 1 / value),
  );
  if (rank > 0) multiply(x, loadColumns(vectors.slice(0, rank), isComplex(c)), kept);
  return [x, rank];
}

export function leastSquares(matrix: Checked, b: Numbers[], cutoff: number, progress: Progress): LeastSquares {
  const a = toDense(matrix, 'lstsq writes a sparse matrix out');
  const unit = unitFor(largestEntry(a));
  const units = b.map(({ re, im }) => unitFor(largestMagnitude(re, im)));
  const complex = a.complex || b.some(({ im }) => im);
  const result = scoped(() => {
    const reduced = reduce(a, unit, b, units, complex, stage(progress, 0, 0.7));
    const [x, rank] = solveReduced(reduced, cutoff, stage(progress, 0.7, 0.99));
    const solutions = readColumns(x).map(({ re, im }, j) => {
      const unscale = (entry: number): number => timesPowerOfTwo(entry, exponentOf(units[j]) - exponentOf(unit)) + 0;
      return { re: re.map(unscale), im: im?.map(unscale) };
    });
    return { solutions, rank, residuals: reduced.lost.map((length, j) => length * units[j]) };
  });
  const planes = result.solutions.flatMap(({ re, im }) => [re, im ?? re]).concat(result.residuals);
  if (planes.some((plane) => findNonFinite(plane) >= 0))
    throw badInput('the solution or its residual exceeds the largest double, 1.8e308; scale b down or raise cutoff');
  progress(1);
  return result;
}
