import { type Numbers, zeros } from '../../core/complex.js';
import type { Method } from '../../core/request.js';
import { isStored } from '../../matrix/checked.js';
import { toBand } from '../../matrix/convert.js';
import { bandwidths } from '../../matrix/structure.js';
import { phasesOf, realOffDiagonal, withPhases } from '../../solvers/tridiagonal/hermitian.js';
import { tridiagonalResult } from '../../solvers/tridiagonal/pairs.js';
import type { Tridiagonal } from '../../solvers/tridiagonal/scaled.js';
import { countTridiagonal, tridiagonalValues } from '../../solvers/tridiagonal/values.js';
import type { Route, SymmetricProblem } from './route.js';

export const TRIDIAGONAL_METHODS: Method[] = ['auto', 'ql', 'bisection', 'divide-and-conquer'];

/** The real matrix with the same eigenvalues, and the subdiagonal as given. */
export function asTridiagonal({ a, b }: SymmetricProblem): (Tridiagonal & { lower: Numbers }) | undefined {
  if (b || !isStored(a)) return undefined;
  const widths = bandwidths(a);
  if (widths.lower > 1) return undefined;
  const band = toBand(a, widths);
  const lower = band.lower[0] ?? zeros(Math.max(0, a.rows - 1), a.complex);
  return { diag: band.diag.re, offDiag: realOffDiagonal(lower), lower };
}

export const tridiagonalRoute: Route = {
  solve(problem, request) {
    const t = TRIDIAGONAL_METHODS.includes(request.method) && asTridiagonal(problem);
    if (!t) return undefined;
    if (!request.vectors) return { values: tridiagonalValues(t, request) };
    const { values, vectors } = tridiagonalResult(t, request);
    const phases = problem.a.complex && phasesOf(t.diag.length, t.lower);
    return { values, vectors: phases ? vectors.map((x) => withPhases(x.re, phases)) : vectors };
  },
  count(problem, shifts) {
    const t = asTridiagonal(problem);
    return t && countTridiagonal(t, shifts);
  },
};
