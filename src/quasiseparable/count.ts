// The spectrum of a quasiseparable matrix, known through counts that cost O(n) each (Eidelman and Haimovici).
import { countGenerators, generatorBatch, generatorWorkspace } from '#kernels/band';
import { type Spectrum, widen } from '../band/index.js';
import { EPSILON, exponentOf, hypotenuse } from '../common/scaling.js';
import { copyIn, doubles } from '../runtime/arrays.js';
import { type Pointer, allocate, heap, reserve, scoped } from '../runtime/memory.js';
import { type Balanced, frobeniusOf, modulusAt, radiiOf } from './balance.js';

/** Raising A − x by this much of |dₖ| + |x| keeps rounding errors from counting an eigenvalue at x as below it. */
const NUDGE = 8 * EPSILON;

/** Allocates the rows that `countGenerators` reads, with the diagonal raised by nudge·|dₖ|. */
function packRows({ rows: n, diag, p, q, transition: a }: Balanced, nudge: number): Pointer {
  const rows = allocate(8 * n);
  const memory = heap();
  for (let k = 0, row = rows / 8; k < n; k++, row += 8) {
    const [pSize, qSize, aSize] = [modulusAt(p, k), modulusAt(q, k), modulusAt(a, k)];
    const [pIm, qIm, aIm] = [p.im?.[k] ?? 0, q.im?.[k] ?? 0, a.im?.[k] ?? 0];
    // With a·p̄ = g·e^{iφ}, q·e^{−iφ} = u + i·w.
    const [re, im] = [a.re[k] * p.re[k] + aIm * pIm, aIm * p.re[k] - a.re[k] * pIm];
    const g = hypotenuse(re, im);
    const [cosine, sine] = g > 1e-200 ? [re / g, im / g] : [1, 0];
    const [u, w] = [q.re[k] * cosine + qIm * sine, qIm * cosine - q.re[k] * sine];
    memory[row] = diag[k] + nudge * Math.abs(diag[k]);
    memory[row + 1] = pSize * pSize;
    memory[row + 2] = aSize * aSize;
    memory[row + 3] = qSize * qSize;
    memory[row + 4] = 2 * u * g;
    memory[row + 5] = u;
    memory[row + 6] = g;
    memory[row + 7] = w * w;
  }
  return rows;
}

/** Allocates what the counts need. */
export function quasiseparableSpectrum(a: Balanced): Spectrum {
  const { rows: n, diag } = a;
  reserve(16 * n, `a quasiseparable matrix of order ${n}`);
  const [radii, frobenius] = [radiiOf(a), frobeniusOf(a)];
  const low = Math.max(-frobenius, radii.reduce((least, radius, k) => Math.min(least, diag[k] - radius), frobenius));
  const high = Math.min(frobenius, radii.reduce((most, radius, k) => Math.max(most, diag[k] + radius), -frobenius));
  const norm = Math.max(-low, high) || 1;
  const batch = generatorBatch();
  const work = allocate(generatorWorkspace());
  const rows = packRows(a, 0);
  return {
    size: n,
    ...widen(low, high, norm),
    exponent: exponentOf(a.unit),
    norm,
    batch,
    sample(count, shifts, counts, mantissas, exponents) {
      for (let k = 0; k < 8 * count; k += 8 * batch) countGenerators(n, rows, work, shifts + k, counts + k, mantissas + k, exponents + k);
    },
    countInside: (shifts) =>
      scoped(() => {
        const raised = packRows(a, NUDGE);
        const lowered = copyIn(shifts.map((x) => x - NUDGE * Math.abs(x)), batch);
        const [counts, unused] = [allocate(shifts.length + batch), allocate(batch)];
        for (let k = 0; k < 8 * shifts.length; k += 8 * batch) countGenerators(n, raised, work, lowered + k, counts + k, unused, unused);
        return Int32Array.from(doubles(counts, shifts.length));
      }),
  };
}
