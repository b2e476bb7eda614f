// Condition numbers of eigenvalues, from their left and right vectors.
import { type ComplexArray, zeros } from '../../core/complex.js';
import { hypotenuse } from '../../core/scaling.js';
import type { Checked } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { forEachNonzero } from '../../matrix/structure.js';
import { multiplyVectors } from '../../solvers/schur/products.js';

function applyTo(b: Checked, vectors: ComplexArray[]): ComplexArray[] {
  if (b.kind === 'dense' || b.kind === 'quasiseparable') return multiplyVectors(toDense(b), vectors);
  return vectors.map((x) => {
    const y = zeros(b.rows, true) as ComplexArray;
    if (b.kind !== 'operator') {
      forEachNonzero(b, (i, j, re, im) => {
        y.re[i] += re * x.re[j] - im * x.im[j];
        y.im[i] += re * x.im[j] + im * x.re[j];
      });
    } else if (b.complex) b.apply({ re: x.re.slice(), im: x.im.slice() }, y);
    else for (const plane of ['re', 'im'] as const) b.apply({ re: x[plane].slice() }, { re: y[plane] });
    return y;
  });
}

/** 1/|yᴴBx| for each pair of unit vectors. Without B it is at least 1, whatever the rounding. */
export function conditionNumbers(left: ComplexArray[], b: Checked | undefined, right: ComplexArray[]): Float64Array {
  const images = b ? applyTo(b, right) : right;
  return Float64Array.from(left, (y, k) => {
    const x = images[k];
    let [re, im] = [0, 0];
    for (let i = 0; i < x.re.length; i++) {
      re += y.re[i] * x.re[i] + y.im[i] * x.im[i];
      im += y.re[i] * x.im[i] - y.im[i] * x.re[i];
    }
    return Math.max(1 / hypotenuse(re, im), b ? 0 : 1);
  });
}
