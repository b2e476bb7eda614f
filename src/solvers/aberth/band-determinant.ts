import { bandRatios } from '#kernels/aberth';
import { modulus, quotient, real, toComplexArray, zeros } from '../../core/complex.js';
import { badInput } from '../../core/errors.js';
import { seededRandom } from '../../core/random.js';
import { EPSILON, exponentOf, hypotenuse, largestMagnitude, timesPowerOfTwo, unitFor } from '../../core/scaling.js';
import { allocateBlock, entry, part, scaleBlock } from '../../linear/block.js';
import { fillRandom } from '../../linear/vector.js';
import type { Band } from '../../matrix/checked.js';
import { normBound } from '../../matrix/lines.js';
import { largestEntry } from '../../matrix/structure.js';
import { factorBand } from '../../operators/band/lu.js';
import { type BandRows, commonWidths, loadBand } from '../../operators/band/rows.js';
import { leastSingularValue } from '../../operators/inverse-iteration.js';
import { allocate, scoped } from '../../runtime/memory.js';
import { parallelFor, threadCount } from '../../runtime/threads.js';
import { BATCH, type BlockDeterminants, countPieces, pointsOf } from './determinant.js';

type Line = 'row' | 'column';

/** Doubles between the windows of two threads. A core fetches lines ahead, and would take its neighbour's away. */
const GAP = 512;

/** For each entry off the diagonal in row or column k, calls `visit` with its place in `entries` and its other index. */
function forEachOffDiagonal(
  { n, lower, upper }: BandRows,
  line: Line,
  k: number,
  visit: (slot: number, row: number, other: number) => void,
): void {
  const [before, after] = line === 'row' ? [lower, upper] : [upper, lower];
  for (let j = Math.max(0, k - before); j <= Math.min(n - 1, k + after); j++) {
    if (j === k) continue;
    if (line === 'row') visit(lower + j - k, k, j);
    else visit(lower + k - j, j, j);
  }
}

function offDiagonalSum(band: BandRows, line: Line, k: number): number {
  let sum = 0;
  forEachOffDiagonal(band, line, k, (slot, row) => (sum += modulus(entry(band.entries, slot, row))));
  return sum;
}

/** For each k, whether the rows (or columns) from k on are negligible before column (or row) k. */
function findSplits(band: BandRows, line: Line): Uint8Array {
  const splits = new Uint8Array(band.n);
  let reach = band.n;
  for (let k = band.n - 1; k > 0; k--) {
    forEachOffDiagonal(band, line, k, (slot, row, j) => {
      if (modulus(entry(band.entries, slot, row)) > EPSILON * EPSILON) reach = Math.min(reach, j);
    });
    splits[k] = +(reach >= k);
  }
  return splits;
}

/** The doubles of one thread's window of elimination. */
function windowSize(lower: number, upper: number): number {
  return 8 * (lower + 1) * (lower + upper + 1);
}

export function bandPoints(numbers: number[], piece: number, thread: number): void {
  const [size, lower, upper, aRe, aIm, bRe, bIm, count, pieces, zRe, zIm, outRe, outIm, windows] = numbers;
  const [own, offset] = pointsOf(count, piece, pieces);
  const window = windows + 8 * thread * (windowSize(lower, upper) + GAP);
  // prettier-ignore
  bandRatios(size, lower, upper, aRe, aIm, bRe, bIm, own, zRe + offset, zIm + offset, outRe + offset, outIm + offset, window);
}

function logDerivativesOf(a: BandRows, b?: BandRows): BlockDeterminants['logDerivatives'] {
  const { lower, upper } = a;
  const windows = allocate(threadCount() * (windowSize(lower, upper) + GAP));
  const out = { re: allocate(BATCH), im: allocate(BATCH) };
  return ({ start, size }, count, z) => {
    const rows = part(a.entries, 0, start);
    const { re, im } = b ? part(b.entries, 0, start) : { re: 0, im: 0 };
    const pieces = countPieces(count, size * (lower + 1) * (lower + upper + 1));
    // prettier-ignore
    parallelFor(bandPoints, pieces, [size, lower, upper, rows.re, rows.im, re, im, count, pieces, z.re, z.im, out.re, out.im, windows]);
    return out;
  };
}

/** Allocates O(n·w) memory for a band of width w; a point costs O(n·w·lower). */
export function bandDeterminants(a: Band): BlockDeterminants {
  const outerUnit = unitFor(largestEntry(a));
  const band = loadBand(a, commonWidths(a), 1 / outerUnit);

  const re = a.diag.re.map((x) => x / outerUnit);
  const im = re.map((_, k) => (a.diag.im?.[k] ?? 0) / outerUnit);
  const norm = largestMagnitude(re.map((x, k) => hypotenuse(x, im[k]) + offDiagonalSum(band, 'row', k)));
  const innerUnit = Math.min(1, unitFor(norm));
  scaleBlock(band.entries, 1 / innerUnit);
  const [below, above] = [findSplits(band, 'row'), findSplits(band, 'column')];
  return {
    size: a.rows,
    complex: a.complex,
    unit: outerUnit * innerUnit,
    norm: norm / innerUnit,
    diag: { re: re.map((x) => x / innerUnit), im: im.map((x) => x / innerUnit) },
    splitsAt: (k) => below[k] + above[k] > 0,
    logDerivatives: logDerivativesOf(band),
  };
}

/** The errors of the values grow with the condition number of B, and beyond this one take half their digits. */
const WORST_CONDITION = 1e8;
/** Four solves bring the estimate of B's least singular value well within this factor. */
const ESTIMATE_MARGIN = 4;

/** The same for det(A − zB). B must be far from singular, since the iteration needs a bound on the values. */
export function pencilDeterminants(a: Band, b: Band): BlockDeterminants {
  const [n, widths] = [a.rows, commonWidths(a, b)];
  const [unit, massUnit] = [a, b].map((matrix) => unitFor(largestEntry(matrix)));
  const [band, mass] = [loadBand(a, widths, 1 / unit), loadBand(b, widths, 1 / massUnit)];
  const least = scoped(() => {
    const x = allocateBlock(n, 1, b.complex);
    fillRandom(x, seededRandom(n));
    return leastSingularValue(factorBand(mass, undefined, real(0), EPSILON), x, 4);
  });
  if (!(least * WORST_CONDITION > 1))
    throw badInput("method 'split-and-merge' needs a b that is far from singular; leave method out, or use 'qr'");
  const splits = (['row', 'column'] as const).map((line) => [findSplits(band, line), findSplits(mass, line)]);
  const bound = (ESTIMATE_MARGIN * (normBound(a, unit) || 1)) / least;
  const innerUnit = unitFor(bound);
  scaleBlock(mass.entries, innerUnit);
  const diag = toComplexArray(zeros(n, true));
  for (let k = 0; k < n; k++) {
    const value = quotient(entry(band.entries, widths.lower, k), entry(mass.entries, widths.lower, k));
    // A ratio beyond the bound is no eigenvalue, and 0 is as good a start.
    if (modulus(value) * innerUnit <= bound) [diag.re[k], diag.im[k]] = [value.re, value.im];
  }
  const scale = timesPowerOfTwo(innerUnit, exponentOf(unit) - exponentOf(massUnit));
  if (!(scale > 0 && scale < Infinity))
    throw badInput('the eigenvalues may leave the range of doubles; rescale the problem');
  return {
    size: n,
    complex: a.complex || b.complex,
    unit: scale,
    norm: bound / innerUnit,
    diag,
    splitsAt: (k) => splits.some(([ofA, ofB]) => ofA[k] + ofB[k] === 2),
    logDerivatives: logDerivativesOf(band, mass),
  };
}
