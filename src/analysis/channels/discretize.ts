// Finite differences for −K·φ″ − (T·φ′ + (T·φ)′)/2 + V·φ = E·φ with several channels (Lawley).
// The unknowns go point by point.
import type { Band } from '../../matrix/checked.js';

/** One real symmetric block for each point, by rows, one after another. */
export interface Potential {
  channels: number;
  blocks: Float64Array;
  /** The antisymmetric blocks T/h in the same layout, for the step h between them. */
  derivative?: Float64Array | undefined;
}

/** −12h²·φ″ from the centre outwards. */
const STENCILS = { 2: [24, -12], 4: [30, -16, 1] };

/** 12h·φ′ from the centre forwards. */
const SLOPES = { 2: [0, 6], 4: [0, 8, -1] };

/** Adds −(T·D + D·T)/2, which is symmetric because T and the central difference D are both antisymmetric. */
function addDerivative(
  diagonals: Float64Array[],
  c: number,
  blocks: Float64Array,
  stride: number,
  t: number,
  order: 2 | 4,
): void {
  const points = diagonals[0].length / c;
  const at = (point: number, i: number, j: number): number =>
    blocks[(((point + 1) * stride - 1) * c + i) * c + j] / stride;
  for (let point = 0; point < points; point++) {
    for (let reach = 1; reach <= order / 2 && point + reach < points; reach++) {
      for (let i = 0; i < c; i++)
        for (let j = 0; j < c; j++)
          diagonals[reach * c + i - j][point * c + j] +=
            (SLOPES[order][reach] / 24) * (at(point, i, j) + at(point + reach, i, j));
    }
  }
  // At an end K·φ″ = −T·φ′, so φ is not quite odd. Of the point beyond it that leaves T²/24K, or the order would be 3.
  for (const point of order === 4 ? [0, points - 1] : []) {
    for (let i = 0; i < c; i++)
      for (let j = 0; j <= i; j++)
        for (let k = 0; k < c; k++) diagonals[i - j][point * c + j] += (at(point, i, k) / t) * (at(point, k, j) / 24);
  }
}

/** The Hamiltonian on every `stride`-th point, for a coupling t = K/h² between neighbours. */
export function discretize(
  { channels: c, blocks, derivative }: Potential,
  stride: number,
  t: number,
  order: 2 | 4,
): Band {
  const points = Math.floor(blocks.length / (c * c * stride));
  const [n, stencil] = [points * c, STENCILS[order].map((weight) => weight / 12)];
  const width = Math.min((c * order) / 2 + (derivative ? c - 1 : 0), n - 1);
  const diagonals = Array.from({ length: width + 1 }, (_, k) =>
    new Float64Array(n - k).fill(k % c ? 0 : t * stencil[k / c]),
  );
  for (let point = 0; point < points; point++) {
    const block = ((point + 1) * stride - 1) * c * c;
    for (let i = 0; i < c; i++)
      for (let j = 0; j <= i; j++) diagonals[i - j][point * c + j] += blocks[block + i * c + j];
  }
  // φ is odd about each end, so the point beyond it mirrors the first one inside.
  for (let i = 0; i < c && order === 4; i++) for (const row of [i, n - 1 - i]) diagonals[0][row] -= t * stencil[2];
  if (derivative) addDerivative(diagonals, c, derivative, stride, t, order);
  const [diag, ...lower] = diagonals.map((re) => ({ re }));
  return { kind: 'band', rows: n, cols: n, complex: false, diag, lower, upper: undefined };
}
