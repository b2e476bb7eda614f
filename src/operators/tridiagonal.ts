// A symmetric tridiagonal matrix as an `Operator`.
import { factorShifted, gershgorinEnd, multiplyTridiagonal, shiftedLanes, solveShifted } from '#kernels/tridiagonal';
import { EPSILON } from '../core/scaling.js';
import { allocate, heap } from '../runtime/memory.js';
import type { Factors, Operator } from './operator.js';
import type { Scaled } from './scaled-tridiagonal.js';

export function gershgorinNorm({ n, diag, offDiag }: Scaled): number {
  return Math.max(-gershgorinEnd(n, diag, offDiag, -1), gershgorinEnd(n, diag, offDiag, 1));
}

/** A single shift fills all the lanes, and they work on the same vector: a stride of 0. */
export function tridiagonalOperator(t: Scaled): Operator {
  const { n, diag, offDiag } = t;
  const [lanes, norm] = [shiftedLanes(), gershgorinNorm(t)];
  const [factors, shifts] = [allocate(4 * lanes * n), allocate(lanes)];
  const factor = (shiftOf: (lane: number) => number): void => {
    for (let lane = 0; lane < lanes; lane++) heap()[shifts / 8 + lane] = shiftOf(lane);
    factorShifted(n, diag, offDiag, shifts, (EPSILON * norm) / 16, factors);
  };
  const solver: Factors = { solve: (x) => solveShifted(n, offDiag, factors, x.re, 0) };
  return {
    size: n,
    complex: false,
    a: { norm, apply: (y, x) => multiplyTridiagonal(n, diag, offDiag, x.re, y.re) },
    b: undefined,
    factor: (shift) => (factor(() => shift.re), solver),
    solveTwice(values, x) {
      for (let k = 0; k < x.cols; k += lanes) {
        const step = k + lanes <= x.cols ? 1 : 0;
        factor((lane) => values[k + step * lane]);
        for (let pass = 0; pass < 2; pass++)
          solveShifted(n, offDiag, factors, x.re + 8 * k * x.stride, step * x.stride);
      }
    },
  };
}
