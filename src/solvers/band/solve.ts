// Selected eigenpairs and counts of a Hermitian band, or of a band pencil with B semidefinite (Peters and Wilkinson).
import { stage } from '../../core/progress.js';
import type { Request, SymmetricSolution } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import { scaleSelectionByPower } from '../../core/selection.js';
import { isComplex, readColumns, scaleBlock } from '../../linear/block.js';
import type { Band } from '../../matrix/checked.js';
import { prepareInertia } from '../../operators/band/inertia.js';
import { allocateBandLU, factorStride } from '../../operators/band/lu.js';
import { type BandPencil, loadBandPencil } from '../../operators/band/pencil.js';
import { commonWidths, multiplyBand } from '../../operators/band/rows.js';
import { doubles } from '../../runtime/arrays.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { type Shiftable, findEigenvectors } from '../bisection/inverse-iteration.js';
import { clampToSelection } from '../bisection/select.js';
import { type Spectrum, bisect, countSelected, countSpectrum, inCallersUnits } from '../bisection/spectrum.js';
import { asksForLastBit } from '../tridiagonal/choice.js';
import { tridiagonalValues } from '../tridiagonal/values.js';
import { type BandJob, bisectionCost, countsFavourDense, denseIsQuicker, reductionCost } from './cost.js';
import { encloseByCounts, encloseByDiscs } from './enclose.js';
import { reduceBand } from './reduce.js';

/** Undefined if counting cannot tell the finite eigenvalues from the infinite ones. */
export function pencilSpectrum(pencil: BandPencil, b: Band | undefined): Spectrum | undefined {
  const inertia = prepareInertia(pencil);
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

function shiftable({ a, b, norm }: BandPencil): Shiftable {
  const complex = isComplex(a.entries);
  const lu = allocateBandLU(a, b, complex);
  return {
    size: a.n,
    complex,
    norm,
    factor: (shift) => void lu.factor({ re: shift, im: 0 }, EPSILON * norm),
    solve: (x) => lu.solve(x),
    apply: (y, x) => multiplyBand(y, a, x),
    applyMass: b && ((y, x) => multiplyBand(y, b, x)),
  };
}

/** The selected eigenvalues, in the spectrum's units, by way of tridiagonal form. */
function valuesByReduction(pencil: BandPencil, spectrum: Spectrum, request: Request): Float64Array {
  const t = reduceBand(pencil.a, stage(request.progress, 0, 0.9));
  let selection = scaleSelectionByPower(request.selection, spectrum.exponent);
  const scaled = { guess: undefined, vectors: false, tolerance: request.vectors ? undefined : request.tolerance };
  if (request.selection.kind === 'between') {
    // The band's own counts decide about eigenvalues at the ends, which the rotations have moved by rounding errors.
    const [start, end] = countSpectrum(spectrum, Float64Array.of(request.selection.low, request.selection.high));
    selection = { kind: 'slice', start, end: Math.max(start, end) };
  }
  const values = tridiagonalValues(t, { ...request, ...scaled, selection, progress: stage(request.progress, 0.9, 1) });
  clampToSelection(values, scaleSelectionByPower(request.selection, spectrum.exponent));
  return values;
}

/**
 * Serves 'auto' and 'bisection', and without B or vectors also 'ql' and 'divide-and-conquer'. A pencil comes equilibrated.
 * Undefined leaves the problem to the dense solver: it is quicker, or B needs its decision on ranks.
 */
export function solveBand(a: Band, b: Band | undefined, request: Request): SymmetricSolution | undefined {
  return scoped(() => {
    const pencil = loadBandPencil(a, b);
    const spectrum = pencilSpectrum(pencil, b);
    if (!spectrum) return undefined;
    const { method, vectors, progress } = request;
    const { n, lower: m, entries } = pencil.a;
    const wanted = countSelected(spectrum, request.selection);
    const job: BandJob = { n, m, wanted, complex: isComplex(entries), pencil: b !== undefined, vectors };
    const [counting, chasing] = [bisectionCost(job), reductionCost(job)];
    const free = method === 'auto' && !asksForLastBit(request);
    if (free && denseIsQuicker(job, Math.min(counting, chasing))) return undefined;
    if (vectors) {
      const doublesNeeded = n * (wanted + factorStride(pencil.a) + 4) * (job.complex ? 2 : 1);
      reserve(doublesNeeded, `finding ${wanted} eigenvectors of length ${n}`, 'select fewer, or use eigvalsh');
    }

    const search = { ...request, progress: stage(progress, 0, vectors ? 0.5 : 1) };
    const reduce = method === 'auto' ? free && chasing < counting : method !== 'bisection';
    const scaled = reduce ? valuesByReduction(pencil, spectrum, search) : bisect(spectrum, search);
    const values = inCallersUnits(spectrum, scaled);
    if (!vectors) return { values };
    const block = findEigenvectors(shiftable(pencil), scaled, stage(progress, 0.5, 1));
    if (b) scaleBlock(block, pencil.vectorUnit);
    return { values, vectors: readColumns(block) };
  });
}

/** How many finite eigenvalues lie strictly below each shift; undefined as for `solveBand`. */
export function countBand(a: Band, b: Band | undefined, shifts: Float64Array): Int32Array | undefined {
  const job = {
    n: a.rows,
    m: commonWidths(a, b).lower,
    wanted: 0,
    complex: a.complex,
    pencil: b !== undefined,
    vectors: false,
  };
  if (countsFavourDense(job, shifts.length)) return undefined;
  return scoped(() => {
    const spectrum = pencilSpectrum(loadBandPencil(a, b), b);
    return spectrum && countSpectrum(spectrum, shifts);
  });
}
