// Johnson's method: the field of values is convex, and its farthest point in a direction d is xᴴAx, where x is the top
// eigenvector of the Hermitian part of conj(d)·A.
import { type Complex, type ComplexArray, conjugate, real } from '../../core/complex.js';
import { cosine } from '../../core/cosine.js';
import type { Progress } from '../../core/progress.js';
import { plainRequest } from '../../core/request.js';
import type { Solution } from '../../core/solution.js';
import { allocateBlock, writeColumn } from '../../linear/block.js';
import { innerProduct } from '../../linear/vector.js';
import type { Checked, Stored } from '../../matrix/checked.js';
import { toStored } from '../../matrix/convert.js';
import { checkHermitian, isExactlyHermitian } from '../../matrix/hermitian.js';
import { checkValues } from '../../matrix/numbers.js';
import { loadMap } from '../../operators/linear-map.js';
import { solveOrThrow } from '../../plan/driver.js';
import { HERMITIAN } from '../../plan/hermitian/solvers.js';
import { scoped } from '../../runtime/memory.js';
import { hermitianPart } from '../bounds/parts.js';

type Support = (direction: Complex) => Complex;

function endOf(a: Checked, kind: 'lowest' | 'highest', vectors: boolean): Solution {
  const request = plainRequest({ selection: { kind, count: 1 }, vectors });
  return solveOrThrow(HERMITIAN, { a: checkHermitian(a), b: undefined }, request);
}

/** The range of a Hermitian matrix is the segment between its extreme eigenvalues. */
function segmentSupport(a: Checked): Support {
  const [low, high] = [endOf(a, 'lowest', false), endOf(a, 'highest', false)];
  return (direction) => real((direction.re < 0 ? low : high).values[0]);
}

/** Loads A into the current scope. */
function generalSupport(a: Stored): Support {
  const { apply, unit } = loadMap(a);
  const [x, y] = [allocateBlock(a.rows, 1, true), allocateBlock(a.rows, 1, true)];
  return (direction) => {
    const { vectors = [] } = endOf(
      hermitianPart(a, { re: direction.re / unit, im: direction.im / unit }),
      'highest',
      true,
    );
    writeColumn(x, 0, vectors[0]);
    apply(y, x);
    const { re, im } = innerProduct(x, y);
    return { re: re * unit, im: im * unit };
  };
}

/** Point k is the farthest in the direction at the angle 2πk/count. */
export function rangeBoundary(a: Checked, count: number, progress: Progress): ComplexArray {
  const [re, im] = [new Float64Array(count), new Float64Array(count)];
  scoped(() => {
    const support = isExactlyHermitian(a)
      ? segmentSupport(a)
      : generalSupport(toStored(a, 'pass the entries, as sparse()'));
    // The range of a real matrix is its own mirror image.
    const solved = a.complex ? count : Math.floor(count / 2) + 1;
    for (let k = 0; k < count; k++) {
      const point =
        k < solved
          ? support({ re: cosine(4 * k, count), im: cosine(4 * k + 3 * count, count) })
          : conjugate({ re: re[count - k], im: im[count - k] });
      [re[k], im[k]] = [point.re + 0, point.im + 0];
      if (k < solved) progress(k / solved);
    }
  });
  checkValues({ re, im }, false);
  progress(1);
  return { re, im };
}
