import { plainRequest } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import type { Checked } from '../../matrix/checked.js';
import { checkHermitian } from '../../matrix/hermitian.js';
import { solveOrThrow } from '../../plan/driver.js';
import { HERMITIAN } from '../../plan/hermitian/solvers.js';
import { differenceDown, sumUp } from './outward.js';

/** The least and greatest eigenvalue of a Hermitian matrix, moved out by what its solver may have lost. */
export function extent(hermitian: Checked): [number, number] {
  const a = checkHermitian(hermitian);
  const ends = (['lowest', 'highest'] as const).map((kind) => {
    const { values, residuals } = solveOrThrow(
      HERMITIAN,
      { a, b: undefined },
      plainRequest({ selection: { kind, count: 1 } }),
    );

    return { value: values[0], residual: residuals?.[0] ?? 0 };
  });
  const slack = (2 * a.rows + 16) * EPSILON * Math.max(-ends[0].value, ends[1].value);
  return [differenceDown(ends[0].value, slack + ends[0].residual), sumUp(ends[1].value, slack + ends[1].residual)];
}
