import { type Quasiseparable, isStored } from '../../matrix/checked.js';
import { toBand } from '../../matrix/convert.js';
import { bandwidths } from '../../matrix/structure.js';
import { weighVectors } from '../../solvers/band/congruence.js';
import { countQuasiseparable } from '../../solvers/quasiseparable/count.js';
import { absorbIntoGenerators } from '../../solvers/quasiseparable/mass.js';
import { solveQuasiseparable } from '../../solvers/quasiseparable/solve.js';
import type { Route, SymmetricProblem } from './route.js';

function asStandard({ a, b }: SymmetricProblem): { a: Quasiseparable; weights?: Float64Array } | undefined {
  if (a.kind !== 'quasiseparable') return undefined;
  if (!b) return { a };
  if (!isStored(b) || bandwidths(b).lower > 0) return undefined;
  return absorbIntoGenerators(a, toBand(b));
}

export const quasiseparableRoute: Route = {
  solve(problem, request) {
    const standard = request.method === 'auto' || request.method === 'bisection' ? asStandard(problem) : undefined;
    const solution = standard && solveQuasiseparable(standard.a, request);
    return solution && weighVectors(solution, standard.weights);
  },
  count(problem, shifts) {
    const standard = asStandard(problem);
    return standard && countQuasiseparable(standard.a, shifts);
  },
};
