// Diagonal similarities that bring a band nearer to normal.
import { modulus } from '../../core/complex.js';
import { exponentOf, powerOfTwo } from '../../core/scaling.js';
import { entry, part, scaleBlock, setEntry } from '../../linear/block.js';
import type { BandRows } from '../../operators/band/rows.js';

const BALANCING_SWEEPS = 30;

export type Line = 'row' | 'column';

/** For each entry off the diagonal in row or column k, calls `visit` with its place in `entries` and its other index. */
export function forEachOffDiagonal(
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

export function offDiagonalSum(band: BandRows, line: Line, k: number): number {
  let sum = 0;
  forEachOffDiagonal(band, line, k, (slot, row) => (sum += modulus(entry(band.entries, slot, row))));
  return sum;
}

/** Osborne's iteration: an exact diagonal similarity that evens out each row and its column. */
export function balanceBand(band: BandRows): void {
  const scale = (line: Line, k: number, factor: number): void =>
    forEachOffDiagonal(band, line, k, (slot, row) => {
      const { re, im } = entry(band.entries, slot, row);
      setEntry(band.entries, slot, row, re * factor, im * factor);
    });
  for (let sweep = 0, changed = true; changed && sweep < BALANCING_SWEEPS; sweep++) {
    changed = false;
    for (let k = 0; k < band.n; k++) {
      const [row, column] = [offDiagonalSum(band, 'row', k), offDiagonalSum(band, 'column', k)];
      const power = row && column && Math.trunc((exponentOf(row) - exponentOf(column)) / 2);
      if (Math.abs(power) < 2) continue;
      scale('row', k, powerOfTwo(-power));
      scale('column', k, powerOfTwo(power));
      changed = true;
    }
  }
}

/**
 * The similarity diag(ρᵏ) that minimises the Frobenius norm. It undoes a drift along the band, as in convection, which
 * Osborne's iteration cannot see: there every row has the sum of its column.
 */
export function removeDrift(band: BandRows): void {
  const { n, lower, upper, entries } = band;
  const squares = new Float64Array(lower + upper + 1);
  for (let k = 0; k < n; k++)
    forEachOffDiagonal(
      band,
      'row',
      k,
      (slot) => (squares[slot] += modulus(entry(entries, slot, k)) * modulus(entry(entries, slot, k))),
    );
  const factorsFor = (ratio: number): Float64Array => {
    const factors = squares.map(() => 1);
    for (let slot = lower + 1; slot < factors.length; slot++) factors[slot] = factors[slot - 1] * ratio;
    for (let slot = lower - 1; slot >= 0; slot--) factors[slot] = factors[slot + 1] / ratio;
    return factors;
  };
  // The bounds keep every factor's square finite.
  let high = powerOfTwo(Math.min(16, Math.floor(400 / (lower + upper))));
  let low = 1 / high;
  while (high - low > low / n) {
    const middle = Math.sqrt(low * high);
    if (
      factorsFor(middle).reduce((slope, factor, slot) => slope + (slot - lower) * squares[slot] * factor * factor, 0) >
      0
    )
      high = middle;
    else low = middle;
  }
  // A slight drift is not worth rounding the entries for.
  if (n * Math.abs(low - 1) < 16) return;
  factorsFor(low).forEach((factor, slot) => scaleBlock(part(entries, slot, 0, 1), factor));
}
