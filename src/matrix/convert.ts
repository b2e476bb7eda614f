// One kind of checked matrix as another. A matrix that is already of the kind asked for is returned as it is.
import { type Numbers, product, zeros } from '../core/complex.js';
import { badInput } from '../core/errors.js';
import { largestMagnitude } from '../core/scaling.js';
import { checkFits } from '../runtime/memory.js';
import {
  type Band,
  type Checked,
  type Dense,
  type MatrixFree,
  type Quasiseparable,
  type Sparse,
  type Stored,
  isStored,
} from './checked.js';
import { checkDenseFits, denseOf } from './dense.js';
import { type Bandwidths, bandwidths, forEachNonzero } from './structure.js';

function put(target: Numbers, k: number, re: number, im: number): void {
  target.re[k] = re;
  if (target.im) target.im[k] = im;
}

function expandGenerators({ rows: n, diag, p, q, transition }: Quasiseparable, data: Numbers): void {
  const entry = ({ re, im }: Numbers, k: number): { re: number; im: number } => ({ re: re[k], im: im?.[k] ?? 0 });
  for (let j = 0; j < n; j++) {
    data.re[j * n + j] = diag[j];
    let carried = entry(q, j);
    for (let i = j + 1; i < n; i++) {
      const { re, im } = product(entry(p, i), carried);
      if (!Number.isFinite(re) || !Number.isFinite(im)) throw badInput(`the generators overflow at entry (${i}, ${j})`);
      put(data, i * n + j, re, im);
      put(data, j * n + i, re, -im);
      carried = product(entry(transition, i), carried);
    }
  }
}

/** Column j is A·eⱼ. */
function sampleOperator({ rows, cols, complex, apply }: MatrixFree, data: Numbers): void {
  const y = zeros(rows, complex);
  for (let j = 0; j < cols; j++) {
    const x = zeros(cols, complex);
    x.re[j] = 1;
    apply(x, y);
    for (let i = 0; i < rows; i++) put(data, i * cols + j, y.re[i], y.im?.[i] ?? 0);
  }
}

/** `advice` goes into the `TOO_LARGE` message. */
export function toDense(a: Checked, advice?: string): Dense {
  if (a.kind === 'dense') return a;
  const { rows, cols, complex } = a;
  checkDenseFits(rows, cols, complex, advice);
  const data = zeros(rows * cols, complex);
  if (a.kind === 'quasiseparable') expandGenerators(a, data);
  else if (a.kind === 'operator') sampleOperator(a, data);
  else forEachNonzero(a, (i, j, re, im) => put(data, i * cols + j, re, im));
  return denseOf(rows, cols, data);
}

/** A square matrix as a band with no all-zero diagonal at its edges. */
export function toBand(a: Stored, widths: Bandwidths = bandwidths(a)): Band {
  if (a.kind === 'band') return { ...a, lower: a.lower.slice(0, widths.lower), upper: a.upper?.slice(0, widths.upper) };
  const { rows: n, complex } = a;
  checkFits(n * (widths.lower + widths.upper + 1) * (complex ? 2 : 1), `a band matrix of order ${n}`);
  const side = (length: number): Numbers[] => Array.from({ length }, (_, k) => zeros(n - k - 1, complex));
  const [diag, lower, upper] = [zeros(n, complex), side(widths.lower), side(widths.upper)];
  forEachNonzero(a, (i, j, re, im) =>
    put(i === j ? diag : i > j ? lower[i - j - 1] : upper[j - i - 1], Math.min(i, j), re, im),
  );
  return { kind: 'band', rows: n, cols: n, complex, diag, lower, upper };
}

/** For quick passes over the entries alone: the band of a mesh has few diagonals that are not zero. */
function withoutEmptyDiagonals(a: Band): Band {
  const kept = (line: Numbers): Numbers => (largestMagnitude(line.re, line.im) > 0 ? line : zeros(0, a.complex));
  return { ...a, lower: a.lower.map(kept), upper: a.upper?.map(kept) };
}

export function toSparse(a: Stored): Sparse {
  if (a.kind === 'sparse') return a;
  const { rows, cols, complex } = a;
  const rowStart = new Int32Array(rows + 1);
  if (a.kind === 'band') a = withoutEmptyDiagonals(a);
  forEachNonzero(a, (i) => rowStart[i + 1]++);
  for (let i = 0; i < rows; i++) rowStart[i + 1] += rowStart[i];
  const [next, col, value] = [rowStart.slice(), new Int32Array(rowStart[rows]), zeros(rowStart[rows], complex)];
  forEachNonzero(a, (i, j, re, im) => {
    col[next[i]] = j;
    put(value, next[i]++, re, im);
  });
  return { kind: 'sparse', rows, cols, complex, rowStart, col, value };
}

/** The matrix itself if its entries are stored, and else written out. */
export function toStored(a: Checked, advice?: string): Stored {
  return isStored(a) ? a : toDense(a, advice);
}
