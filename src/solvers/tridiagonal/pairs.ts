// Eigenvalues and eigenvectors of a symmetric tridiagonal matrix: all of them, and selections.
import { shiftedLanes } from '#kernels/tridiagonal';
import type { Numbers } from '../../core/complex.js';
import { type Progress, stage } from '../../core/progress.js';
import { type Request, asksForLastBit } from '../../core/request.js';
import { positionsIn, takeRanges } from '../../core/selection.js';
import { type Block, allocateBlock, part, readColumns, setEntry, zeroBlock } from '../../linear/block.js';
import { moveColumns } from '../../linear/lines.js';
import type { Operator } from '../../operators/operator.js';
import { type Tridiagonal, loadScaled } from '../../operators/scaled-tridiagonal.js';
import { gershgorinNorm, tridiagonalOperator } from '../../operators/tridiagonal.js';
import { doubles } from '../../runtime/arrays.js';
import { checkFits, reserve, scoped } from '../../runtime/memory.js';
import { findEigenvectors, streamEigenvectors } from '../bisection/inverse-iteration.js';
import { areSeparated } from '../bisection/overlap.js';
import { forEachBlock, isDiagonal } from './blocks.js';
import { favoursInverseIteration, favoursSeparated, mostOverlaps } from './choice.js';
import { divisionSize } from './divide-and-conquer.js';
import { vectorsByDivision } from './divide-vectors.js';
import { mergeWorkspace } from './secular-vectors.js';
import { bisectTridiagonal } from './sturm.js';
import { type Supported, readSupported, shareSupport } from './supports.js';
import { countCandidates, rangesIn, withMethod } from './values.js';

export interface TridiagonalPairs<V = Block> {
  values: Float64Array;
  vectors: V;
}

const ADVICE = 'select fewer vectors, as with { lowest: 10 }, or call eigvalsh for the values alone';

/** The selected values of an unsorted spectrum, and where each of them stands in it. */
function select(t: Tridiagonal, spectrum: Float64Array, request: Request): { values: Float64Array; sources: number[] } {
  const order = positionsIn([[0, spectrum.length]]).sort((i, j) => spectrum[i] - spectrum[j]);
  const sorted = spectrum.map((_, k) => spectrum[order[k]]);
  const ranges = rangesIn(t, sorted, request.selection);
  return { values: takeRanges(sorted, ranges), sources: positionsIn(ranges).map((k) => order[k]) };
}

function pairsOfDiagonal(t: Tridiagonal, request: Request): TridiagonalPairs {
  const n = t.diag.length;
  const { values, sources } = select(t, t.diag, request);
  reserve(n * sources.length, `finding ${sources.length} eigenvectors of order ${n}`, ADVICE);
  const vectors = zeroBlock(n, sources.length, false);
  sources.forEach((i, k) => setEntry(vectors, i, k, 1));
  return { values, vectors };
}

function pairsOfAll<V>(t: Tridiagonal, request: Request, delivery: Delivery<V>): TridiagonalPairs<V> {
  const n = t.diag.length;
  // Merges that deflate need little of their workspace, so it is not taken beforehand.
  checkFits(tridiagonalWorkspace(n, n, request), `finding all eigenvectors of order ${n}`, ADVICE);
  // The identity, whose columns serve the blocks of one row.
  const top = new Int32Array(n).map((_, j) => j);
  const q = { ...allocateBlock(n, n, false), top, bottom: top.map((j) => j + 1) };
  for (const j of top) setEntry(q, j, j, 1);
  const spectrum = t.diag.slice();
  forEachBlock(t, (block) =>
    scoped(() => {
      const { begin } = block;
      const scaled = loadScaled(block);
      const progress = stage(request.progress, begin / n, (begin + scaled.n) / n);
      vectorsByDivision(scaled, q, begin, { ...request, progress });
      doubles(scaled.diag, scaled.n).forEach((x, i) => (spectrum[begin + i] = x * scaled.unit));
    }),
  );
  const { values, sources } = select(t, spectrum, request);
  return { values, vectors: delivery.gather(q, sources) };
}

/** Doubles of linear memory for `wanted` values, and their vectors if asked for, by the method named. */
export function tridiagonalWorkspace(n: number, wanted: number, { method, vectors }: Request): number {
  if (!vectors) return method === 'divide-and-conquer' ? 2 * n + divisionSize(n) : 4 * n + 20 * wanted;
  if (method === 'bisection') return n * (wanted + 4 * shiftedLanes() + 6);
  return n * n + (method === 'ql' ? n * (n + 4) : mergeWorkspace(n));
}

/** How the vectors are delivered: as a block in the caller's scope, or as the caller's arrays. */
interface Delivery<V> {
  /** Inverse iteration for values that stand apart, which need little orthogonalisation. */
  separated(problem: Operator, values: Float64Array, progress: Progress): V;
  take(vectors: Block): V;
  /** The columns listed, in that order. */
  gather(q: Supported, sources: number[]): V;
}

/** Undefined if the values crowd together, and `crowded` does not allow that. */
function pairsByBisection<V>(
  t: Tridiagonal,
  request: Request,
  crowded: boolean,
  delivery: Delivery<V>,
): TridiagonalPairs<V> | undefined {
  const n = t.diag.length;
  const wanted = countCandidates(t, request);
  const job = `finding ${wanted} eigenvectors of order ${n}`;
  checkFits(tridiagonalWorkspace(n, wanted, request), job, ADVICE);
  const scaled = loadScaled(t);
  // Inverse iteration needs its shifts at rounding level, however little the caller asks for.
  const tolerance = asksForLastBit(request) ? request.tolerance : undefined;
  const { values } = bisectTridiagonal(scaled, { ...request, tolerance, progress: stage(request.progress, 0, 0.2) });
  const separated = areSeparated(values, gershgorinNorm(scaled), n, mostOverlaps(n));
  if (!separated && !crowded) return undefined;
  if (!separated) reserve(tridiagonalWorkspace(n, wanted, request), job, ADVICE);
  const [operator, progress] = [tridiagonalOperator(scaled), stage(request.progress, 0.2, 1)];
  return {
    values: values.map((x) => x * scaled.unit),
    vectors: separated
      ? delivery.separated(operator, values, progress)
      : delivery.take(findEigenvectors(operator, values, progress)),
  };
}

function findPairs<V>(t: Tridiagonal, given: Request, delivery: Delivery<V>): TridiagonalPairs<V> {
  if (isDiagonal(t)) {
    const { values, vectors } = pairsOfDiagonal(t, given);
    return { values, vectors: delivery.take(vectors) };
  }
  const request = withMethod(t, given);
  if (request.method !== 'bisection') return pairsOfAll(t, request, delivery);
  // Only the values can tell whether many vectors are cheap. They take a tenth of the time of divide and conquer, or less.
  const crowded =
    !request.automatic ||
    asksForLastBit(request) ||
    favoursInverseIteration(countCandidates(t, request), t.diag.length);
  return (
    pairsByBisection(t, request, crowded, delivery) ??
    pairsOfAll(t, { ...request, method: 'divide-and-conquer' }, delivery)
  );
}

const IN_SCOPE: Delivery<Block> = {
  separated: findEigenvectors,
  take: (vectors) => vectors,
  gather(q, sources) {
    shareSupport(q, sources, 0, q.rows);
    moveColumns(q, sources);
    return part(q, 0, 0, q.rows, sources.length);
  },
};

const COPIED_OUT: Delivery<Numbers[]> = {
  separated: streamEigenvectors,
  take: readColumns,
  gather: (q, sources) => sources.map((j) => readSupported(q, j)),
};

/** The selected eigenvalues with their vectors, as the columns of a real block allocated in the caller's scope. */
export function tridiagonalPairs(t: Tridiagonal, request: Request): TridiagonalPairs {
  return findPairs(t, request, IN_SCOPE);
}

/** The same if the values stand apart, and else undefined. */
export function separatedPairs(t: Tridiagonal, request: Request): TridiagonalPairs | undefined {
  if (!favoursSeparated(t.diag.length, countCandidates(t, request), t)) return undefined;
  return pairsByBisection(t, { ...request, method: 'bisection' }, false, IN_SCOPE);
}

/** The same as `tridiagonalPairs` with the vectors as the caller's arrays, which can take half the memory. */
export function tridiagonalResult(t: Tridiagonal, request: Request): TridiagonalPairs<Numbers[]> {
  return scoped(() => findPairs(t, request, COPIED_OUT));
}
