// From a request to the iteration that serves it.
import type { Request } from '../../core/request.js';
import { krylovSchur } from './krylov-schur.js';
import { Pencil } from './pencil.js';
import { power } from './power.js';
import { type Plan, toleranceFor } from './search.js';
import { subspace } from './subspace.js';

export function planFor(pencil: Pencil, request: Request, count: number): Plan {
  const { method, guess } = request;
  const iteration = method === 'subspace' ? subspace : method === 'power' ? power : krylovSchur;
  const guesses = (guess?.vectors ?? []).map((vector, j) => {
    const value = { re: pencil.scale(guess?.values.re[j] ?? 0), im: pencil.scale(guess?.values.im?.[j] ?? 0) };
    return { value, vector };
  });
  // A tolerance relative to a penalty would leave nothing of the other values.
  return {
    iteration,
    sequential: iteration === krylovSchur,
    tolerance: toleranceFor(pencil.grain < pencil.norm ? {} : request, count),
    guesses,
    work: pencil.work,
  };
}
