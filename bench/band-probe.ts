// Counts the factorisations behind a call, which the public API does not tell. The suite of internals bundles this file.
import { plainRequest } from '../src/core/request.js';
import type { Band } from '../src/matrix/checked.js';
import { toBand } from '../src/matrix/convert.js';
import { readRows } from '../src/matrix/dense.js';
import { loadBandPencil } from '../src/operators/band/pencil.js';
import { scoped } from '../src/runtime/memory.js';
import { pencilSpectrum } from '../src/solvers/band/solve.js';
import { bisect } from '../src/solvers/bisection/spectrum.js';

/** The values of a pencil, and the shifts that the search factored, idle lanes included. */
export function countFactorisations(
  matrix: number[][],
  mass: number[][],
  tolerance?: number,
): { values: Float64Array; shifts: number } {
  const [a, b] = [matrix, mass].map((rows): Band => ({ ...toBand(readRows(rows, 'rows')), upper: undefined }));
  return scoped(() => {
    const spectrum = pencilSpectrum(loadBandPencil(a, b), b);
    if (!spectrum) throw new Error('the pencil has no enclosure');
    let shifts = 0;
    const sample: typeof spectrum.sample = (count, ...pointers) => {
      shifts += count;
      spectrum.sample(count, ...pointers);
    };
    const scaled = bisect({ ...spectrum, sample }, plainRequest({ tolerance }));
    return { values: scaled.map((x) => x * 2 ** spectrum.exponent), shifts };
  });
}
