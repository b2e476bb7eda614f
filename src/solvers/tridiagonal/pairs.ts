// Eigenvalues and eigenvectors of a symmetric tridiagonal matrix: all of them, and selections.
import type { Numbers } from '../../core/complex.js';
import { type Progress, stage } from '../../core/progress.js';
import { type Request, plainRequest } from '../../core/request.js';
import { positionsIn, rangeTotal, scaleSelection, takeRanges } from '../../core/selection.js';
import {
  type Block,
  allocateBlock,
  copyBlock,
  part,
  readColumns,
  setEntry,
  setIdentity,
  zeroBlock,
} from '../../linear/block.js';
import { moveColumns } from '../../linear/lines.js';
import { copyOut, doubles } from '../../runtime/arrays.js';
import { checkFits, reserve, scoped } from '../../runtime/memory.js';
import { type Shiftable, findEigenvectors, streamEigenvectors } from '../bisection/inverse-iteration.js';
import { areSeparated } from '../bisection/overlap.js';
import { clampToSelection } from '../bisection/select.js';
import { forEachBlock, isDiagonal } from './blocks.js';
import { asksForLastBit, favoursInverseIteration, favoursSeparated } from './choice.js';
import { tridiagonalCrossovers as crossovers } from './crossovers.js';
import { negligibleFor } from './divide-and-conquer.js';
import { vectorsByDivision } from './divide-vectors.js';
import { vectorsByQL } from './ql.js';
import { type Tridiagonal, loadScaled } from './scaled.js';
import { mergeWorkspace } from './secular-vectors.js';
import { gershgorinNorm, shiftable } from './shiftable.js';
import { bisectTridiagonal } from './sturm.js';
import { candidatesIn, rangesIn, tridiagonalValues } from './values.js';

export interface TridiagonalPairs<V = Block> {
  values: Float64Array;
  vectors: V;
}

type Finder<V> = (problem: Shiftable, values: Float64Array, progress: Progress) => V;

const ADVICE = 'select fewer vectors, as with { lowest: 10 }, or call eigvalsh for the values alone';

function pairsByBisection(t: Tridiagonal, request: Request, wanted: number): TridiagonalPairs {
  const n = t.diag.length;
  reserve(n * (wanted + 14), `finding ${wanted} eigenvectors of order ${n}`, ADVICE);
  const scaled = loadScaled(t);
  // Inverse iteration needs its shifts at rounding level, however little the caller asks for.
  const tolerance = asksForLastBit(request) ? request.tolerance : undefined;
  const { values } = bisectTridiagonal(scaled, { ...request, tolerance, progress: stage(request.progress, 0, 0.3) });
  const vectors = findEigenvectors(shiftable(scaled), values, stage(request.progress, 0.3, 1));
  return { values: values.map((x) => x * scaled.unit), vectors };
}

/** Values that stand well apart need little orthogonalisation, so inverse iteration gives each vector in O(n). */
function pairsIfSeparated<V>(
  t: Tridiagonal,
  request: Request,
  wanted: number,
  find: Finder<V>,
): TridiagonalPairs<V> | undefined {
  const n = t.diag.length;
  if (request.method !== 'auto' || !favoursSeparated(t, wanted)) return undefined;
  checkFits(n * (wanted + 14), `finding ${wanted} eigenvectors of order ${n}`, ADVICE);
  const scaled = loadScaled(t);
  const copy = { diag: copyOut(scaled.diag, n), offDiag: copyOut(scaled.offDiag, n - 1) };
  const selection = scaleSelection(request.selection, scaled.unit);
  const values = tridiagonalValues(copy, plainRequest({ selection }));
  if (!areSeparated(values, gershgorinNorm(scaled), n, crossovers.separatedOverlaps)) return undefined;
  const vectors = find(shiftable(scaled), values, request.progress);
  return { values: values.map((x) => x * scaled.unit), vectors };
}

/** The `wanted` selected pairs in the caller's scope, if their values stand apart. */
export function separatedPairs(t: Tridiagonal, request: Request, wanted: number): TridiagonalPairs | undefined {
  return pairsIfSeparated(t, request, wanted, findEigenvectors);
}

/** The positions of the values in ascending order. */
function ascendingOrder(values: Float64Array): Int32Array {
  return Int32Array.from(values.keys()).sort((i, j) => values[i] - values[j] || i - j);
}

/** The selected values of an unsorted spectrum, and where each of them stands in it. */
function select(t: Tridiagonal, spectrum: Float64Array, request: Request): { values: Float64Array; sources: number[] } {
  const order = ascendingOrder(spectrum);
  const sorted = Float64Array.from(order, (i) => spectrum[i]);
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

function pairsOfAll(t: Tridiagonal, request: Request): TridiagonalPairs {
  const n = t.diag.length;
  const workspace = request.method === 'ql' ? n * (n + 4) : mergeWorkspace(n);
  reserve(n * n + workspace, `finding all eigenvectors of order ${n}`, ADVICE);
  const q = allocateBlock(n, n, false);
  setIdentity(q);
  const spectrum = t.diag.slice();
  forEachBlock(t, (block) =>
    scoped(() => {
      const { begin } = block;
      const scaled = loadScaled(block);
      const size = scaled.n;
      const target = part(q, begin, begin, size, size);
      const progress = stage(request.progress, begin / n, (begin + size) / n);
      if (request.method === 'ql') copyBlock(target, vectorsByQL(scaled, progress));
      else vectorsByDivision(scaled, target, negligibleFor(request.tolerance), progress);
      doubles(scaled.diag, size).forEach((x, i) => (spectrum[begin + i] = x * scaled.unit));
    }),
  );
  const { values, sources } = select(t, spectrum, request);
  moveColumns(q, sources);
  return { values, vectors: part(q, 0, 0, n, sources.length) };
}

function choosePairs<V>(
  t: Tridiagonal,
  request: Request,
  find: Finder<V>,
  take: (vectors: Block) => V,
): TridiagonalPairs<V> {
  const { method, selection } = request;
  const taken = ({ values, vectors }: TridiagonalPairs): TridiagonalPairs<V> => ({ values, vectors: take(vectors) });
  let pairs: TridiagonalPairs<V>;
  if (isDiagonal(t)) {
    pairs = taken(pairsOfDiagonal(t, request));
  } else {
    const wanted = 'count' in selection ? selection.count : rangeTotal(candidatesIn(t, selection));
    const automatic = method === 'auto' && (asksForLastBit(request) || favoursInverseIteration(wanted, t.diag.length));
    pairs =
      method === 'bisection' || automatic
        ? taken(pairsByBisection(t, request, wanted))
        : (pairsIfSeparated(t, request, wanted, find) ?? taken(pairsOfAll(t, request)));
  }
  clampToSelection(pairs.values, selection);
  return pairs;
}

/** The selected eigenvalues with their vectors, as the columns of a real block allocated in the caller's scope. */
export function tridiagonalPairs(t: Tridiagonal, request: Request): TridiagonalPairs {
  return choosePairs(t, request, findEigenvectors, (vectors) => vectors);
}

/** The same with the vectors as the caller's arrays, which can take half the memory. */
export function tridiagonalResult(t: Tridiagonal, request: Request): TridiagonalPairs<Numbers[]> {
  return scoped(() => choosePairs(t, request, streamEigenvectors, readColumns));
}
