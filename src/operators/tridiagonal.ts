// A symmetric tridiagonal matrix as an `Operator`.
import { addMatrixVector, addTransposeVector, euclideanLength, scaleVector } from '#kernels/linear';
import { factorShifted, gershgorinEnd, multiplyTridiagonal, shiftedLanes, solveShifted } from '#kernels/tridiagonal';
import { EPSILON } from '../core/scaling.js';
import { allocateZeros, copyIn, doubles } from '../runtime/arrays.js';
import { allocate, scoped } from '../runtime/memory.js';
import { parallelFor, threadCount } from '../runtime/threads.js';
import type { Factors, Operator } from './operator.js';
import type { Scaled } from './scaled-tridiagonal.js';

export function gershgorinNorm({ n, diag, offDiag }: Scaled): number {
  return Math.max(-gershgorinEnd(n, diag, offDiag, -1), gershgorinEnd(n, diag, offDiag, 1));
}

/** A piece is a draft in each lane; one left over fills them all, with a stride of 0. `sums` gets rᵀr and xᵀr for each. */
export function draftPiece(numbers: number[], piece: number, thread: number): void {
  const [n, diag, offDiag, leastPivot, workspace, start, shifts, x, stride, cols, sums] = numbers;
  const lanes = shiftedLanes();
  const [first, factors] = [piece * lanes, workspace + 32 * lanes * n * thread];
  const end = Math.min(cols, first + lanes);
  for (let k = first; k < end; k++) scaleVector(n, 1, start, x + 8 * k * stride);
  factorShifted(n, diag, offDiag, shifts + 8 * first, leastPivot, factors);
  for (let pass = 0; pass < 2; pass++)
    solveShifted(n, offDiag, factors, x + 8 * first * stride, end - first > 1 ? stride : 0);
  for (let k = first; k < end; k++) {
    // The factors are spent, and their place takes the residual r.
    const column = x + 8 * k * stride;
    scaleVector(n, 1 / euclideanLength(n, column), column, column);
    multiplyTridiagonal(n, diag, offDiag, column, factors);
    addMatrixVector(n, 1, -1, column, 0, shifts + 8 * k, 0, factors);
    addTransposeVector(n, 1, 1, factors, 0, factors, sums + 16 * k, 0);
    addTransposeVector(n, 1, 1, column, 0, factors, sums + 16 * k + 8, 0);
  }
}

export function tridiagonalOperator(t: Scaled): Operator {
  const { n, diag, offDiag } = t;
  const [lanes, norm] = [shiftedLanes(), gershgorinNorm(t)];
  const [factors, leastPivot] = [allocate(4 * lanes * n * threadCount()), (EPSILON * norm) / 16];
  const solver: Factors = { solve: (x) => solveShifted(n, offDiag, factors, x.re, 0) };
  return {
    size: n,
    complex: false,
    a: { norm, apply: (y, x) => multiplyTridiagonal(n, diag, offDiag, x.re, y.re) },
    b: undefined,
    factor({ re }) {
      scoped(() => factorShifted(n, diag, offDiag, copyIn([re, re]), leastPivot, factors));
      return solver;
    },
    draft: (values, start, x) =>
      scoped(() => {
        const [shifts, sums] = [copyIn([...values, values[x.cols - 1]]), allocateZeros(2 * x.cols)];
        const numbers = [n, diag, offDiag, leastPivot, factors, start.re, shifts, x.re, x.stride, x.cols, sums];
        parallelFor(draftPiece, Math.ceil(x.cols / lanes), numbers);
        const found = doubles(sums, 2 * x.cols);
        return values.map((_, k) => Math.sqrt(Math.abs(found[2 * k] - found[2 * k + 1] * found[2 * k + 1])));
      }),
  };
}
