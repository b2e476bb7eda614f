// The QZ iteration, from Hessenberg-triangular form to generalised Schur form.
import { confinePencil, findActive, splitOffInfinite, standardizePair, sweepPencil } from '#kernels/general';
import { type ComplexArray, modulus } from '../../core/complex.js';
import { type Progress, stage } from '../../core/progress.js';
import { EPSILON } from '../../core/scaling.js';
import { column, entry, isComplex, setEntry } from '../../linear/block.js';
import { frobeniusNorm } from '../../linear/norms.js';
import { scaleColumn } from '../../linear/vector.js';
import { allocate, heap, scoped } from '../../runtime/memory.js';
import { reduceToHessenbergTriangular } from './hessenberg-triangular.js';
import { iterationCap } from './iteration.js';
import { type SchurPencil, pencilRecord } from './pencil.js';
import { recordOf } from './records.js';
import { startsPair } from './schur-values.js';

/** A diagonal entry of T up to this share of ‖T‖ is a zero that rounding has disturbed. */
const INFINITE = 4 * EPSILON;
/** The share of the time that goes into the Hessenberg-triangular form. */
const REDUCTION_SHARE = 0.35;

/** The eigenvalues α/β along the diagonal, with β ≥ 0. A conjugate pair has im > 0 first, and one β. */
export interface Diagonal {
  alpha: ComplexArray;
  beta: Float64Array;
  /** The number of leading rows that had not converged when the cap was reached: 0 on success. */
  unconverged: number;
}

/** Turns column k so that T[k][k] is real and not negative, and returns that entry. */
function settleColumn({ s, t, z }: SchurPencil, k: number, floor: number): number {
  const pivot = entry(t, k, k);
  const size = modulus(pivot) > floor ? modulus(pivot) : 0;
  if (size > 0 && (pivot.re < 0 || pivot.im !== 0)) {
    for (const m of z ? [s, t, z] : [s, t]) scaleColumn(column(m, k), pivot.re / size, -pivot.im / size);
  }
  setEntry(t, k, k, size);
  return size;
}

function iterate(pencil: SchurPencil, cap: number, progress: Progress): Diagonal {
  const { s, t, q, z } = pencil;
  const n = s.rows;
  const [re, im, beta] = [new Float64Array(n), new Float64Array(n), new Float64Array(n)];
  const [record, sRecord, value] = [pencilRecord(pencil), recordOf(s), allocate(2)];
  const floor = INFINITE * frobeniusNorm(t);
  let high = n;
  for (let stalled = 0; high > 0;) {
    const low = findActive(sRecord, high, stalled, true);
    if (!q && !z) confinePencil(record, low, high);
    if (high - low === 1) {
      beta[low] = settleColumn(pencil, low, floor);
      ({ re: re[low], im: im[low] } = entry(s, low, low));
    } else if (splitOffInfinite(record, low, high, floor)) continue;
    else if (high - low === 2 && !isComplex(s)) {
      if (!standardizePair(record, low, floor, value) || !startsPair(s, low)) continue;
      beta.fill(Math.sqrt(settleColumn(pencil, low, floor) * settleColumn(pencil, low + 1, floor)), low, high);
      re.fill(beta[low] * heap()[value / 8], low, high);
      im[low] = beta[low] * heap()[value / 8 + 1];
      im[low + 1] = -im[low];
    } else {
      if (cap-- === 0) break;
      sweepPencil(record, low, high, ++stalled);
      continue;
    }
    high = low;
    stalled = 0;
    progress(1 - (high / n) * (high / n));
  }
  return { alpha: { re, im }, beta, unconverged: high };
}

/**
 * Overwrites a pencil, whose two largest entries are near 1, with its generalised Schur form, and writes Q and Z.
 * T is triangular. So is S, but that a real pencil has a 2×2 block for each conjugate pair, where T is diagonal.
 */
export function generalizedSchurForm(pencil: SchurPencil, cap: number | undefined, progress: Progress): Diagonal {
  reduceToHessenbergTriangular(pencil, stage(progress, 0, REDUCTION_SHARE));
  return scoped(() => iterate(pencil, iterationCap(pencil.s.rows, cap), stage(progress, REDUCTION_SHARE, 1)));
}
