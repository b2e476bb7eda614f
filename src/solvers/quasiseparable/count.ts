// The spectrum of a quasiseparable matrix, known through counts that cost O(n) each (Eidelman and Haimovici).
import { countGenerators, generatorBatch, generatorWorkspace } from '#kernels/band';
import { EPSILON, exponentOf, hypotenuse } from '../../core/scaling.js';
import type { Quasiseparable } from '../../matrix/checked.js';
import { type Balanced, balanceGenerators, frobeniusOf, radiiOf } from '../../operators/quasiseparable/balance.js';
import { copyIn, doubles } from '../../runtime/arrays.js';
import { type Pointer, allocate, heap, reserve, scoped } from '../../runtime/memory.js';
import { type Spectrum, countSpectrum, widen } from '../bisection/spectrum.js';

/** Raising A − x by this much of |x| and of the size of each row keeps rounding errors from counting an eigenvalue at x as below it. */
const NUDGE = 8 * EPSILON;
/** The zero matrix has no norm for errors to be relative to. In units of 2 to this power, they round to zero. */
const VANISHING = -1100;

/** Allocates the rows that `countGenerators` reads. */
function packRows({ rows: n, diag, p, q, transition: a }: Balanced): Pointer {
  const rows = allocate(8 * n);
  const memory = heap();
  for (let k = 0, row = rows / 8; k < n; k++, row += 8) {
    const pIm = p.im?.[k] ?? 0;
    const qIm = q.im?.[k] ?? 0;
    const aIm = a.im?.[k] ?? 0;
    // With a·p̄ = g·e^{iφ}, q·e^{−iφ} = u + i·w.
    const re = a.re[k] * p.re[k] + aIm * pIm;
    const im = aIm * p.re[k] - a.re[k] * pIm;
    const g = hypotenuse(re, im);
    const cosine = g > 1e-200 ? re / g : 1;
    const sine = g > 1e-200 ? im / g : 0;
    const u = q.re[k] * cosine + qIm * sine;
    const w = qIm * cosine - q.re[k] * sine;
    memory[row] = diag[k];
    memory[row + 1] = p.re[k] * p.re[k] + pIm * pIm;
    memory[row + 2] = a.re[k] * a.re[k] + aIm * aIm;
    memory[row + 3] = q.re[k] * q.re[k] + qIm * qIm;
    memory[row + 4] = 2 * u * g;
    memory[row + 5] = u;
    memory[row + 6] = g;
    memory[row + 7] = w * w;
  }
  return rows;
}

function writeDiagonal(rows: Pointer, diag: Float64Array): void {
  const memory = heap();
  for (let k = 0; k < diag.length; k++) memory[rows / 8 + 8 * k] = diag[k];
}

/** Allocates what the counts need. */
export function quasiseparableSpectrum(a: Balanced): Spectrum {
  const { rows: n, diag } = a;
  reserve(8 * n, `a quasiseparable matrix of order ${n}`);
  const [radii, frobenius] = [radiiOf(a), frobeniusOf(a)];
  const low = Math.max(
    -frobenius,
    radii.reduce((least, radius, k) => Math.min(least, diag[k] - radius), frobenius),
  );
  const high = Math.min(
    frobenius,
    radii.reduce((most, radius, k) => Math.max(most, diag[k] + radius), -frobenius),
  );
  const norm = Math.max(-low, high) || 1;
  const batch = generatorBatch();
  const work = allocate(generatorWorkspace());
  const rows = packRows(a);
  return {
    size: n,
    ...widen(low, high, norm),
    exponent: frobenius > 0 ? exponentOf(a.unit) : VANISHING,
    norm,
    batch,
    sample(count, shifts, counts, mantissas, exponents) {
      for (let k = 0; k < 8 * count; k += 8 * batch)
        countGenerators(n, rows, work, shifts + k, counts + k, mantissas + k, exponents + k);
    },
    countInside: (shifts) =>
      scoped(() => {
        writeDiagonal(
          rows,
          diag.map((d, k) => d + NUDGE * (Math.abs(d) + radii[k])),
        );
        const lowered = copyIn(
          shifts.map((x) => x - NUDGE * Math.abs(x)),
          batch,
        );
        const [counts, unused] = [allocate(shifts.length + batch), allocate(batch)];
        for (let k = 0; k < 8 * shifts.length; k += 8 * batch)
          countGenerators(n, rows, work, lowered + k, counts + k, unused, unused);
        writeDiagonal(rows, diag);
        return Int32Array.from(doubles(counts, shifts.length));
      }),
  };
}

/** How many eigenvalues lie strictly below each shift. Shifts may be infinite. */
export function countQuasiseparable(a: Quasiseparable, shifts: Float64Array): Int32Array {
  return scoped(() => countSpectrum(quasiseparableSpectrum(balanceGenerators(a)), shifts));
}
