// Finite differences for −K·φ″ + V(r)·φ = E·φ with several channels (Lawley). The unknowns go point by point.
import type { Band } from '../../matrix/checked.js';

/** One real symmetric block for each point, by rows, one after another. */
export interface Potential {
  channels: number;
  blocks: Float64Array;
}

/** −h²·φ″ from the centre outwards. */
const STENCILS = { 2: [2, -1], 4: [30 / 12, -16 / 12, 1 / 12] };

/** The Hamiltonian on every `stride`-th point, for a coupling t = K/h² between neighbours. */
export function discretize({ channels: c, blocks }: Potential, stride: number, t: number, order: 2 | 4): Band {
  const points = Math.floor(blocks.length / (c * c * stride));
  const [n, stencil] = [points * c, STENCILS[order]];
  const width = Math.min((c * order) / 2, n - 1);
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
  const [diag, ...lower] = diagonals.map((re) => ({ re }));
  return { kind: 'band', rows: n, cols: n, complex: false, diag, lower, upper: undefined };
}
