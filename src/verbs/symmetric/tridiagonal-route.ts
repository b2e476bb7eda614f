import type { Method } from '../../common/request.js';
import { readColumns } from '../../linear/block.js';
import { toBand } from '../../matrix/convert.js';
import { bandwidths } from '../../matrix/structure.js';
import { scoped } from '../../runtime/memory.js';
import { type Tridiagonal, countTridiagonal, tridiagonalPairs, tridiagonalValues } from '../../tridiagonal/index.js';
import type { Route, SymmetricProblem } from './route.js';

const METHODS: Method[] = ['auto', 'ql', 'bisection', 'divide-and-conquer'];

function asTridiagonal({ a, b }: SymmetricProblem): Tridiagonal | undefined {
  if (b || a.complex || a.kind === 'operator' || a.kind === 'quasiseparable') return undefined;
  const widths = bandwidths(a);
  if (widths.lower > 1) return undefined;
  const { diag, lower } = toBand(a, widths);
  return { diag: diag.re, offDiag: lower[0]?.re ?? new Float64Array(Math.max(0, a.rows - 1)) };
}

export const tridiagonalRoute: Route = {
  solve(problem, request) {
    const t = METHODS.includes(request.method) && asTridiagonal(problem);
    if (!t) return undefined;
    if (!request.vectors) return { values: tridiagonalValues(t, request) };
    return scoped(() => {
      const { values, vectors } = tridiagonalPairs(t, request);
      return { values, vectors: readColumns(vectors) };
    });
  },
  count(problem, shifts) {
    const t = asTridiagonal(problem);
    return t && countTridiagonal(t, shifts);
  },
};
