// A positive diagonal B goes into the generators: with W = B^(−1/2), W·A·W is quasiseparable too.
import type { Band, Quasiseparable } from '../../matrix/checked.js';
import { balanceGenerators } from '../../operators/quasiseparable/balance.js';
import { massWeights, weigh } from '../band/congruence.js';

/** Masses further apart than this would cost the small eigenvalues too many digits. */
const SPREAD = 1e6;

/** The standard problem, and the diagonal of W, which turns its vectors back. Undefined for any other B. */
export function absorbIntoGenerators(
  matrix: Quasiseparable,
  b: Band,
): { a: Quasiseparable; weights: Float64Array } | undefined {
  const { unit, ...a } = balanceGenerators(matrix);
  const weights = massWeights(b, unit, SPREAD);
  if (!weights || (b.complex && !a.complex)) return undefined;
  const diag = matrix.diag.map((x, k) => x / b.diag.re[k]);
  // Only the product of p and q counts, so q can stay of order 1.
  const first = weights[0];
  const p = weigh(
    a.p,
    weights.map((w) => unit * w * first),
  );
  const q = weigh(
    a.q,
    weights.map((w) => w / first),
  );
  return { a: { ...a, diag, p, q }, weights };
}
