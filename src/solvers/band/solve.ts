// Selected eigenpairs and counts of a Hermitian band, or of a band pencil with B semidefinite (Peters and Wilkinson).
import { stage } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { scaleSelectionByPower } from '../../core/selection.js';
import type { Solution } from '../../core/solution.js';
import { isComplex, readColumns, scaleBlock } from '../../linear/block.js';
import type { Band } from '../../matrix/checked.js';
import { gradedBand } from '../../operators/band/graded.js';
import { prepareInertia } from '../../operators/band/inertia.js';
import { factorStride } from '../../operators/band/lu.js';
import { type BandPencil, bandOperator, loadBandPencil } from '../../operators/band/pencil.js';
import { doubles } from '../../runtime/arrays.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { findEigenvectors } from '../bisection/inverse-iteration.js';
import { type Spectrum, bisect, countSelected, countSpectrum, inCallersUnits } from '../bisection/spectrum.js';
import { tridiagonalValues } from '../tridiagonal/values.js';
import { encloseByCounts, encloseByDiscs } from './enclose.js';
import { gradedVectors } from './graded-vectors.js';
import { reduceBand } from './reduce.js';

/** Undefined if counting cannot tell the finite eigenvalues from the infinite ones. */
export function pencilSpectrum(
  pencil: BandPencil,
  b: Band | undefined,
  graded = gradedBand(pencil, b),
): Spectrum | undefined {
  const inertia = graded ? graded.counter() : prepareInertia(pencil);
  const enclosure = b ? encloseByCounts(pencil, b, inertia) : encloseByDiscs(pencil);
  if (!enclosure) return undefined;
  const { offset, ...bounds } = enclosure;
  return {
    ...bounds,
    exponent: pencil.exponent,
    norm: pencil.norm / pencil.massNorm,
    batch: inertia.batch,
    sample(count, shifts, counts, mantissas, exponents) {
      inertia.sample(count, shifts, counts, mantissas, exponents);
      if (offset > 0) doubles(counts, count).forEach((negative, k, all) => (all[k] = negative - offset));
    },
    countInside: (shifts) =>
      inertia.strict(shifts).map((negative) => Math.max(0, Math.min(negative - offset, bounds.size))),
  };
}

/** The selected eigenvalues, in the spectrum's units, by way of tridiagonal form. */
function valuesByReduction(pencil: BandPencil, spectrum: Spectrum, request: Request): Float64Array {
  const t = reduceBand(pencil.a, stage(request.progress, 0, 0.9));
  let selection = scaleSelectionByPower(request.selection, spectrum.exponent);
  const scaled = {
    guess: undefined,
    resolution: undefined,
    vectors: false,
    tolerance: request.vectors ? undefined : request.tolerance,
  };
  if (request.selection.kind === 'between') {
    // The band's own counts decide about eigenvalues at the ends, which the rotations have moved by rounding errors.
    const [start, end] = countSpectrum(spectrum, Float64Array.of(request.selection.low, request.selection.high));
    selection = { kind: 'slice', start, end: Math.max(start, end) };
  }
  return tridiagonalValues(t, { ...request, ...scaled, selection, progress: stage(request.progress, 0.9, 1) });
}

/** Doubles of linear memory for a band with m off-diagonals, and `vectors` eigenvectors. */
export function bandWorkspace(n: number, m: number, vectors: number, pencil: boolean, complex: boolean): number {
  return n * (complex ? 2 : 1) * ((2 * m + 1) * (pencil ? 2 : 1) + 3 * m + 8 + vectors);
}

/**
 * The values by bisection on the band or, without B, by the method named on its tridiagonal form; the vectors by inverse
 * iteration. A pencil comes equilibrated. Undefined if B needs the dense solver's decisions on ranks.
 */
export function solveBand(a: Band, b: Band | undefined, request: Request): Solution | undefined {
  return scoped(() => {
    const pencil = loadBandPencil(a, b);
    const graded = gradedBand(pencil, b);
    const spectrum = pencilSpectrum(pencil, b, graded);
    if (!spectrum) return undefined;
    const { method, vectors, progress } = request;
    const wanted = countSelected(spectrum, request.selection);
    if (vectors) {
      const doubles = a.rows * (wanted + factorStride(pencil.a) + 5) * (isComplex(pencil.a.entries) ? 2 : 1);
      reserve(
        doubles,
        `finding ${wanted} eigenvectors of length ${a.rows}`,
        'ask for a selection such as { lowest: 10 }, or use eigvalsh',
      );
    }
    const search = { ...request, progress: stage(progress, 0, vectors ? 0.5 : 1) };
    const scaled = method === 'bisection' ? bisect(spectrum, search) : valuesByReduction(pencil, spectrum, search);
    const values = inCallersUnits(spectrum, scaled);
    if (!vectors) return { values };
    const last = stage(progress, 0.5, 1);
    const block = graded
      ? gradedVectors(pencil, graded, scaled, last)
      : findEigenvectors(bandOperator(pencil), scaled, last);
    if (b) scaleBlock(block, pencil.vectorUnit);
    return { values, vectors: readColumns(block) };
  });
}

/** How many finite eigenvalues lie strictly below each shift; undefined as for `solveBand`. */
export function countBand(a: Band, b: Band | undefined, shifts: Float64Array): Int32Array | undefined {
  return scoped(() => {
    const spectrum = pencilSpectrum(loadBandPencil(a, b), b);
    return spectrum && countSpectrum(spectrum, shifts);
  });
}
