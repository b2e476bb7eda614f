import { bandRatios } from '#kernels/aberth';
import { modulus } from '../../core/complex.js';
import { EPSILON, hypotenuse, largestMagnitude, unitFor } from '../../core/scaling.js';
import { entry, part, scaleBlock } from '../../linear/block.js';
import type { Band } from '../../matrix/checked.js';
import { largestEntry } from '../../matrix/structure.js';
import { type BandRows, commonWidths, loadBand } from '../../operators/band/rows.js';
import { allocate } from '../../runtime/memory.js';
import { BATCH, type BlockDeterminants } from './determinant.js';

type Line = 'row' | 'column';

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
  const window = allocate(8 * (band.lower + 1) * (band.lower + band.upper + 1));
  const out = { re: allocate(BATCH), im: allocate(BATCH) };
  return {
    size: a.rows,
    complex: a.complex,
    unit: outerUnit * innerUnit,
    norm: norm / innerUnit,
    diag: { re: re.map((x) => x / innerUnit), im: im.map((x) => x / innerUnit) },
    splitsAt: (k) => below[k] + above[k] > 0,
    logDerivatives({ start, size }, count, z) {
      const rows = part(band.entries, 0, start);
      bandRatios(size, band.lower, band.upper, rows.re, rows.im, count, z.re, z.im, out.re, out.im, window);
      return out;
    },
  };
}
