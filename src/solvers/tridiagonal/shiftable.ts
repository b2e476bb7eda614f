// What inverse iteration needs of a tridiagonal matrix.
import { factorShifted, gershgorinEnd, multiplyTridiagonal, shiftedLanes, solveShifted } from '#kernels/tridiagonal';
import { EPSILON } from '../../core/scaling.js';
import { allocate, heap } from '../../runtime/memory.js';
import type { Shiftable } from '../bisection/inverse-iteration.js';
import type { Scaled } from './scaled.js';

export function gershgorinNorm({ n, diag, offDiag }: Scaled): number {
  return Math.max(-gershgorinEnd(n, diag, offDiag, -1), gershgorinEnd(n, diag, offDiag, 1));
}

/** A single shift fills all the lanes, and they work on the same vector: a stride of 0. */
export function shiftable(t: Scaled): Shiftable {
  const { n, diag, offDiag } = t;
  const [lanes, norm] = [shiftedLanes(), gershgorinNorm(t)];
  const [factors, shifts] = [allocate(4 * lanes * n), allocate(lanes)];
  const factor = (shiftOf: (lane: number) => number): void => {
    for (let lane = 0; lane < lanes; lane++) heap()[shifts / 8 + lane] = shiftOf(lane);
    factorShifted(n, diag, offDiag, shifts, (EPSILON * norm) / 16, factors);
  };
  return {
    size: n,
    complex: false,
    norm,
    factor: (shift) => factor(() => shift),
    solve: (x) => solveShifted(n, offDiag, factors, x.re, 0),
    solveTwice(values, x) {
      for (let k = 0; k < x.cols; k += lanes) {
        const step = k + lanes <= x.cols ? 1 : 0;
        factor((lane) => values[k + step * lane]);
        for (let pass = 0; pass < 2; pass++)
          solveShifted(n, offDiag, factors, x.re + 8 * k * x.stride, step * x.stride);
      }
    },
    apply: (y, x) => multiplyTridiagonal(n, diag, offDiag, x.re, y.re),
  };
}
