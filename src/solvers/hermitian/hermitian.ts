// Eigenvalues, vectors and counts of a Hermitian block. Only its lower triangle is read, and that may be overwritten.
// Its norm should be within 1e±280, or zero.
import { ignoreProgress, stage } from '../../core/progress.js';
import { type Method, type Request, plainRequest } from '../../core/request.js';
import { countLess } from '../../core/selection.js';
import { type Block, isComplex } from '../../linear/block.js';
import { allocateZeros } from '../../runtime/arrays.js';
import { scoped } from '../../runtime/memory.js';
import { tridiagonalMethod } from '../tridiagonal/choice.js';
import { tridiagonalPairs } from '../tridiagonal/pairs.js';
import { countTridiagonal, tridiagonalValues } from '../tridiagonal/values.js';
import { denseCrossovers } from './crossovers.js';
import { solveByJacobi } from './jacobi.js';
import { reduceToTridiagonal, transformBack } from './reduce.js';
import type { BlockSolution } from './solution.js';

/** The method for `wanted` values of a dense matrix of order n. */
export function denseMethod(n: number, wanted: number, request: Request): Method {
  return request.method === 'auto' && n <= denseCrossovers.jacobi ? 'jacobi' : tridiagonalMethod(n, wanted, request);
}

export function takesJacobi(n: number, request: Request): boolean {
  return denseMethod(n, n, request) === 'jacobi';
}

export function solveHermitian(a: Block, request: Request): BlockSolution {
  if (takesJacobi(a.rows, request)) return solveByJacobi(a, request);
  const { progress } = request;
  const [reduced, solved] = !request.vectors ? [0.95, 1] : request.selection.kind === 'all' ? [0.35, 0.6] : [0.8, 0.9];
  const reduction = reduceToTridiagonal(a, stage(progress, 0, reduced));
  const inner = { ...request, progress: stage(progress, reduced, solved) };
  if (!request.vectors) return { values: tridiagonalValues(reduction.t, inner), vectors: undefined };
  const { values, vectors: real } = tridiagonalPairs(reduction.t, inner);
  const vectors = isComplex(a) ? { ...real, im: allocateZeros(real.stride * real.cols) } : real;
  transformBack(vectors, reduction, stage(progress, solved, 1));
  return { values, vectors };
}

/** The selected eigenvalues, ascending, and their vectors, which are allocated in the caller's scope. */
export function hermitianPairs(a: Block, request = plainRequest()): { values: Float64Array; vectors: Block } {
  const { values, vectors } = solveHermitian(a, { ...request, vectors: true });
  return { values, vectors: vectors as Block };
}

/** How many eigenvalues lie strictly below each shift, by the method that would find them. */
export function countHermitian(a: Block, shifts: Float64Array): Int32Array {
  const request = plainRequest();
  return scoped(() => {
    if (!takesJacobi(a.rows, request)) return countTridiagonal(reduceToTridiagonal(a, ignoreProgress).t, shifts);
    const { values } = solveByJacobi(a, request);
    return Int32Array.from(shifts, (x) => countLess(values, x));
  });
}
