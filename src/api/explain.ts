import { checkChoice } from '../core/checks.js';
import type { ComplexArray } from '../core/complex.js';
import type { Matrix } from '../matrix/types.js';
import { explainPlan } from '../plan/driver.js';
import { reasonFor } from '../plan/reasons.js';
import type { Explanation, SolverTable, Values } from '../plan/solver.js';
import { EIG, EIGVALS, type EigOptions } from './general/eig.js';
import { POLYEIG, type PolyeigOptions } from './general/polyeig.js';
import { SVD, SVDVALS, type SvdOptions } from './svd/svd.js';
import { EIGH, EIGVALSH, type SymmetricOptions } from './symmetric/eigh.js';
import type { SolvingVerb } from './verb.js';

/** The verbs whose choice of method `explain` can tell. */
export type ExplainedVerb = 'eigvalsh' | 'eigh' | 'eigvals' | 'eig' | 'svdvals' | 'svd' | 'polyeig';

const VERBS: Record<
  ExplainedVerb,
  Pick<SolvingVerb<Float64Array, unknown> | SolvingVerb<ComplexArray, unknown>, 'table' | 'read'>
> = {
  eigvalsh: EIGVALSH,
  eigh: EIGH,
  eigvals: EIGVALS,
  eig: EIG,
  svdvals: SVDVALS,
  svd: SVD,
  polyeig: POLYEIG,
};

/**
 * What a call would try first, why, and in how much memory, without solving it. Naming that `method` in the call runs the
 * same algorithm. The arguments are checked as the verb checks them.
 *
 * @example
 * explain('eigh', tridiagonal(diag, offDiag), { lowest: 10 });
 * // { method: 'bisection', structure: 'tridiagonal', reason: 'Sturm counts find …', bytes: … }
 */
export function explain(verb: 'eigvalsh' | 'eigh', a: Matrix, options?: SymmetricOptions): Explanation;
export function explain(verb: 'eigvals' | 'eig', a: Matrix, options?: EigOptions): Explanation;
export function explain(verb: 'svdvals' | 'svd', a: Matrix, options?: SvdOptions): Explanation;
export function explain(verb: 'polyeig', coefficients: ArrayLike<Matrix>, options?: PolyeigOptions): Explanation;
export function explain(
  verb: ExplainedVerb,
  a: Matrix,
  options?: SymmetricOptions & EigOptions & SvdOptions,
): Explanation;
export function explain(verb: ExplainedVerb, a: unknown, options?: unknown): Explanation {
  const { table, read } = VERBS[checkChoice(verb, 'the verb of explain', Object.keys(VERBS) as ExplainedVerb[])];
  const [problem, request] = read(a, options);
  const choice = explainPlan(table as SolverTable<Values>, problem, request);
  const reason = request.automatic ? reasonFor(choice) : `The call names the method '${request.method}'.`;
  return { method: choice.method, structure: choice.structure, reason, bytes: Math.ceil(choice.bytes) };
}
