import { type ComplexArray, type Numbers, modulus, nearOne, scaleComplex } from '../../core/complex.js';
import { exponentOf, hypotenuse, largestMagnitude } from '../../core/scaling.js';
import { allocateBlock, readColumn, writeColumn } from '../../linear/block.js';
import { innerProduct, normalizeColumn } from '../../linear/vector.js';
import type { Stored } from '../../matrix/checked.js';
import { scoped } from '../../runtime/memory.js';
import { loadShiftedPencil } from '../../solvers/aberth/shifted.js';

/**
 * The left vectors that go with right ones, at one factorisation each. Solving with the adjoint from x, and then
 * forwards and back again, tends to the left singular vector of the least singular value of A − λB.
 */
export function leftVectorsOf(a: Stored, b: Stored | undefined, values: ComplexArray, vectors: Numbers[]): Numbers[] {
  return scoped(() => {
    const pencil = loadShiftedPencil(a, b, true);
    const power = exponentOf(pencil.b?.unit ?? 1) - exponentOf(pencil.a.unit);
    const y = allocateBlock(a.rows, 1, true);
    return vectors.map((x, k) => {
      pencil.factor(scaleComplex({ re: values.re[k], im: values.im[k] }, power));
      writeColumn(y, 0, nearOne(x));
      for (const adjoint of [true, false, true]) {
        pencil.solve(y, adjoint);
        normalizeColumn(y);
      }
      return readColumn(y, 0);
    });
  });
}

/** Values that agree to this share of the largest may be copies of one. */
const COPY = 1e-12;

/** For each pair, the left vector of the nearest value in `spectrum`: of several copies, the one that overlaps most. */
export function matchLeftVectors(
  spectrum: ComplexArray,
  left: Numbers[],
  values: ComplexArray,
  vectors: Numbers[],
): Numbers[] {
  const tie = COPY * largestMagnitude(spectrum.re.filter(Number.isFinite), spectrum.im);
  return scoped(() => {
    const [x, y] = [0, 1].map(() => allocateBlock(left[0].re.length, 1, true));
    return vectors.map((vector, k) => {
      const distances = spectrum.re.map((re, j) => hypotenuse(re - values.re[k], spectrum.im[j] - values.im[k]));
      const reach = distances.reduce((least, distance) => Math.min(least, distance)) + tie;
      writeColumn(x, 0, nearOne(vector));
      const overlaps = left.map((candidate, j) => {
        if (distances[j] > reach) return -1;
        writeColumn(y, 0, candidate);
        return modulus(innerProduct(y, x));
      });
      return left[overlaps.indexOf(Math.max(...overlaps))];
    });
  });
}
