import { EPSILON, SMALLEST, largestMagnitude, unitFor } from '../core/scaling.js';
import { type Pointer, allocate, heap } from '../runtime/memory.js';

/** A real symmetric tridiagonal matrix in the caller's arrays. */
export interface Tridiagonal {
  diag: Float64Array;
  offDiag: Float64Array;
}

/** A copy in linear memory, divided by the power of two `unit` so that the largest entry is about 1. */
export interface Scaled {
  n: number;
  diag: Pointer;
  offDiag: Pointer;
  unit: number;
}

export function loadScaled({ diag, offDiag }: Tridiagonal): Scaled {
  const n = diag.length;
  const largest = largestMagnitude(diag, offDiag);
  // The reciprocal of a subnormal unit would overflow, so it is applied in two steps.
  const lift = largest > 0 && largest < SMALLEST ? 1 / EPSILON : 1;
  const unit = unitFor(largest * lift) / lift;
  const scaled = { n, diag: allocate(n), offDiag: allocate(n), unit };
  const [memory, d, e, factor] = [heap(), scaled.diag / 8, scaled.offDiag / 8, 1 / (unit * lift)];
  for (let i = 0; i < n; i++) {
    memory[d + i] = diag[i] * lift * factor;
    memory[e + i] = i + 1 < n ? offDiag[i] * lift * factor : 0;
  }
  return scaled;
}
