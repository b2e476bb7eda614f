// Selected eigenpairs and counts of a Hermitian band, or of a band pencil with B semidefinite (Peters and Wilkinson).
import { stage } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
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
import {
  type Spectrum,
  bisect,
  countSelected,
  countSpectrum,
  countedSelection,
  inCallersUnits,
} from '../bisection/spectrum.js';
import { selectFromMerged, updateSize } from '../tridiagonal/update.js';
import { tridiagonalValues } from '../tridiagonal/values.js';
import { favoursTearing } from './cost.js';
import { encloseByCounts, encloseByDiscs } from './enclose.js';
import { gradedVectors } from './graded-vectors.js';
import { reduceBand } from './reduce.js';
import { valuesByTearing } from './tear.js';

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

/** The selected eigenvalues, in the spectrum's units, by tearing the band or by way of tridiagonal form. */
function valuesByReduction({ a }: BandPencil, spectrum: Spectrum, given: Request): Float64Array {
  const request = {
    ...given,
    guess: undefined,
    resolution: undefined,
    vectors: false,
    tolerance: given.vectors ? undefined : given.tolerance,
    selection: countedSelection(spectrum, given.selection),
  };
  if (request.method !== 'ql' && favoursTearing({ n: a.n, m: a.lower, complex: isComplex(a.entries) }))
    return selectFromMerged(valuesByTearing(a, request), request.selection);
  const t = reduceBand(a, stage(request.progress, 0, 0.9));
  return tridiagonalValues(t, { ...request, progress: stage(request.progress, 0.9, 1) });
}

/** Doubles of linear memory for a band with m off-diagonals, and `vectors` eigenvectors. */
export function bandWorkspace(
  n: number,
  m: number,
  vectors: number,
  pencil: boolean,
  complex: boolean,
  torn = false,
): number {
  return (
    n * (complex ? 2 : 1) * ((2 * m + 1) * (pencil ? 2 : 1) + 3 * m + 8 + vectors) + (torn ? updateSize(n, 3 * m) : 0)
  );
}

/**
 * The values by bisection on the band, or else by `reduce`; the vectors by inverse iteration.
 * A pencil comes equilibrated. Undefined if B needs the dense solver's decisions on ranks.
 */
export function solveBandBy(
  reduce: typeof valuesByReduction | undefined,
  a: Band,
  b: Band | undefined,
  request: Request,
): Solution | undefined {
  return scoped(() => {
    const pencil = loadBandPencil(a, b);
    const graded = gradedBand(pencil, b);
    const spectrum = pencilSpectrum(pencil, b, graded);
    if (!spectrum) return undefined;
    const { vectors, progress } = request;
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
    const scaled = reduce ? reduce(pencil, spectrum, search) : bisect(spectrum, search);
    const values = inCallersUnits(spectrum, scaled);
    if (!vectors) return { values };
    const last = stage(progress, 0.5, 1);
    const block = graded
      ? gradedVectors(pencil, graded, scaled, b?.lower.length === 0, last)
      : findEigenvectors(bandOperator(pencil), scaled, last);
    if (b) scaleBlock(block, pencil.vectorUnit);
    return { values, vectors: readColumns(block) };
  });
}

/** By the method named, which for a pencil is bisection. */
export function solveBand(a: Band, b: Band | undefined, request: Request): Solution | undefined {
  return solveBandBy(request.method === 'bisection' ? undefined : valuesByReduction, a, b, request);
}

/** How many finite eigenvalues lie strictly below each shift; undefined as for `solveBand`. */
export function countBand(a: Band, b: Band | undefined, shifts: Float64Array): Int32Array | undefined {
  return scoped(() => {
    const spectrum = pencilSpectrum(loadBandPencil(a, b), b);
    return spectrum && countSpectrum(spectrum, shifts);
  });
}
