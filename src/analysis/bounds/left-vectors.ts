import { type ComplexArray, type Numbers, modulus, nearOne, numberAt, scaleComplex } from '../../core/complex.js';
import { hypotenuse, largestMagnitude } from '../../core/scaling.js';
import { allocateBlock, readColumn, writeColumn } from '../../linear/block.js';
import { innerProduct } from '../../linear/vector.js';
import type { Stored } from '../../matrix/checked.js';
import { inverseStep } from '../../operators/inverse-iteration.js';
import { Pencil } from '../../operators/pencil.js';
import { scoped } from '../../runtime/memory.js';

/**
 * The left vectors that go with right ones, at one factorisation each. Solving with the adjoint from x, and then
 * forwards and back again, tends to the left singular vector of the least singular value of A − λB.
 */
export function leftVectorsOf(a: Stored, b: Stored | undefined, values: ComplexArray, vectors: Numbers[]): Numbers[] {
  return scoped(() => {
    const pencil = new Pencil({ a, b }, { bounded: true });
    const y = allocateBlock(a.rows, 1, true);
    return vectors.map((x, k) => {
      writeColumn(y, 0, nearOne(x));
      scoped(() => {
        const factors = pencil.factor(scaleComplex(numberAt(values, k), -pencil.exponent));
        for (const adjoint of [true, false, true]) inverseStep(factors, y, adjoint);
      });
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
