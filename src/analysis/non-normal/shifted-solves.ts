// Solves with T − zI for a Schur form T, with a shift of its own for each column. The shifts touch only the diagonal
// blocks, so halving T turns nearly all the work into matrix products.
import type { Complex } from '../../core/complex.js';
import { type Block, adjoint, entry, part } from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { heap } from '../../runtime/memory.js';

/** Triangles up to this order are solved by substitution: products of smaller ones are no faster. */
const LEAF = 10;

/** Substitution, backwards with T or forwards with Tᴴ. It is the inner loop, so complex numbers are written out. */
function solveLeaf(x: Block, t: Block, shifts: Complex[], flip: boolean): void {
  const [memory, n] = [heap(), t.rows];
  const [step, sign] = flip ? [1, -1] : [-1, 1];
  // Entry (i, k) of T or Tᴴ is i·down + k·right past the start.
  const [down, right] = flip ? [t.stride, 1] : [1, t.stride];
  const [tRe, tIm, plane] = [t.re / 8, t.im / 8, (x.im - x.re) / 8];
  for (let i = flip ? 0 : n - 1; i >= 0 && i < n;) {
    const j = i + step;
    const paired = !tIm && j >= 0 && j < n && memory[tRe + i * down + j * right] !== 0;
    const next = paired ? j + step : j;
    const pivot = i * (down + right);
    const [upper, lower] = paired ? [memory[tRe + i * down + j * right], memory[tRe + j * down + i * right]] : [0, 0];
    for (let c = 0, at = x.re / 8; c < x.cols; c++, at += x.stride) {
      let p = memory[tRe + pivot] - shifts[c].re;
      let q = sign * ((tIm ? memory[tIm + pivot] : 0) - shifts[c].im);
      let u = memory[at + i];
      let v = memory[at + plane + i];
      let g = 0;
      let h = 0;
      if (paired) {
        // Cramer's rule, on a block whose diagonal entries are equal.
        const r = memory[at + j];
        const s = memory[at + plane + j];
        g = p * r - q * s - lower * u;
        h = p * s + q * r - lower * v;
        const first = p * u - q * v - upper * r;
        v = p * v + q * u - upper * s;
        u = first;
        const determinant = p * p - q * q - upper * lower;
        q *= 2 * p;
        p = determinant;
      }
      const scale = 1 / (p * p + q * q);
      p *= scale;
      q *= scale;
      const re = (memory[at + i] = u * p + v * q);
      const im = (memory[at + plane + i] = v * p - u * q);
      const otherRe = g * p + h * q;
      const otherIm = h * p - g * q;
      if (paired) {
        memory[at + j] = otherRe;
        memory[at + plane + j] = otherIm;
      }
      for (let k = next; k >= 0 && k < n; k += step) {
        const a = memory[tRe + k * down + i * right];
        if (tIm) {
          const b = sign * memory[tIm + k * down + i * right];
          memory[at + k] -= a * re - b * im;
          memory[at + plane + k] -= a * im + b * re;
        } else {
          const b = paired ? memory[tRe + k * down + j * right] : 0;
          memory[at + k] -= a * re + b * otherRe;
          memory[at + plane + k] -= a * im + b * otherIm;
        }
      }
    }
    i = next;
  }
}

/** Overwrites column c of the complex block X with (T − shifts[c]·I)⁻¹ times it, or the adjoint of that inverse. It may overflow. */
export function solveShifted(x: Block, t: Block, shifts: Complex[], withAdjoint: boolean): void {
  const n = t.rows;
  if (n <= LEAF) return solveLeaf(x, t, shifts, withAdjoint);
  // The kernel's tiles have four rows, and a 2×2 block stays whole.
  const middle = 4 * Math.round(n / 8);
  const half = entry(t, middle, middle - 1).re === 0 ? middle : middle + 1;
  const [head, tail, coupling] = [part(x, 0, 0, half), part(x, half, 0), part(t, 0, half, half)];
  const [top, bottom] = [part(t, 0, 0, half, half), part(t, half, half)];
  const [known, unknown] = withAdjoint ? [head, tail] : [tail, head];
  solveShifted(known, withAdjoint ? top : bottom, shifts, withAdjoint);
  multiply(unknown, withAdjoint ? adjoint(coupling) : coupling, known, -1, 1);
  solveShifted(unknown, withAdjoint ? bottom : top, shifts, withAdjoint);
}
