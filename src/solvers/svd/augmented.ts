// The Hermitian matrix [0 A; Aᴴ 0] of a square A. Its eigenvalues are ±σ, with the vectors (u, ±v)/√2. Taking the
// entries of u and v in turn keeps a band a band, and makes a bidiagonal matrix tridiagonal.
import { type Numbers, zeros } from '../../core/complex.js';
import type { Solution } from '../../core/solution.js';
import {
  type Block,
  allocateBlock,
  blockAt,
  column,
  columns,
  copyBlock,
  isComplex,
  loadColumns,
  readColumns,
} from '../../linear/block.js';
import { orthogonalize } from '../../linear/orthogonalize.js';
import { normalizeColumn } from '../../linear/vector.js';
import type { Band, Checked, Sparse } from '../../matrix/checked.js';
import { type Bandwidths, forEachNonzero } from '../../matrix/structure.js';
import { checkFits, scoped } from '../../runtime/memory.js';
import { Augmentation } from './augmentation.js';
import type { MeasuredBand } from './structure.js';

/** uᵢ has the place 2i + this, and vᵢ the other one of the pair, whichever gives the narrower band. */
function leftPlace({ lower, upper }: MeasuredBand): number {
  return upper > lower ? 1 : 0;
}

/** Visits the entries below the diagonal. */
function forEachBelow(band: MeasuredBand, visit: (row: number, col: number, re: number, im: number) => void): void {
  const place = leftPlace(band);
  forEachNonzero(band.a, (i, j, re, im) => {
    const u = 2 * i + place;
    const v = 2 * j + 1 - place;
    if (u > v) visit(u, v, re, im);
    else visit(v, u, re, -im);
  });
}

export function augmentedWidth({ lower, upper }: Bandwidths): number {
  return 2 * Math.max(lower, upper) + (lower === upper ? 1 : -1);
}

function augmentAsBand(band: MeasuredBand): Band {
  const { rows, complex } = band.a;
  const n = 2 * rows;
  const width = augmentedWidth(band);
  checkFits(n * (width + 1) * (complex ? 2 : 1), `the singular values of a band matrix of order ${rows}`);
  const lower = Array.from({ length: width }, (_, k) => zeros(n - k - 1, complex));
  forEachBelow(band, (row, col, re, im) => {
    const diagonal = lower[row - col - 1];
    diagonal.re[col] = re;
    if (diagonal.im) diagonal.im[col] = im;
  });
  return { kind: 'band', rows: n, cols: n, complex, diag: zeros(n, complex), lower, upper: undefined };
}

/** A sparse matrix stays sparse, and any other becomes a band. */
export function augment(band: MeasuredBand): Band | Sparse {
  return band.a.kind === 'sparse' ? new Augmentation(band.a).matrix() : augmentAsBand(band);
}

/**
 * Allocates one side's singular vectors, by descending value, from the eigenvectors for ascending +σ: every second entry
 * from `place` on, `length` in all. The halves of two vectors overlap by ε·σ₁/(σ + σ′), so those from `firstSmall` on are
 * orthogonalised among themselves. That leaves their residuals at ε·σ₁.
 */
export function takeHalves(vectors: Block, place: number, length: number, firstSmall: number): Block {
  const halves = allocateBlock(length, vectors.cols, isComplex(vectors));
  for (let k = 0; k < halves.cols; k++) {
    const [x, whole] = [column(halves, k), column(vectors, vectors.cols - 1 - k, place)];
    copyBlock(blockAt(x.re, x.im, 1, length, 1), blockAt(whole.re, whole.im, 1, length, 2));
    if (k > firstSmall) orthogonalize(x, columns(halves, firstSmall, k));
    normalizeColumn(x);
  }
  return halves;
}

/** The singular vectors in the eigenvectors for ascending +σ, cut to the shape that the matrix had before any padding. */
export function splitAugmented(
  band: MeasuredBand,
  { rows, cols }: Checked,
  vectors: Numbers[],
  firstSmall: number,
): Pick<Solution, 'vectors' | 'leftVectors'> {
  if (vectors.length === 0) return { vectors, leftVectors: [] };
  return scoped(() => {
    const whole = loadColumns(vectors);
    const side = (place: number, length: number): Numbers[] =>
      readColumns(takeHalves(whole, place, length, firstSmall));
    return { leftVectors: side(leftPlace(band), rows), vectors: side(1 - leftPlace(band), cols) };
  });
}
