import type { ComplexArray, Numbers } from '../common/complex.js';
import { exponentOf, timesPowerOfTwo } from '../common/scaling.js';
import { allocateBlock, readColumn, writeColumn } from '../linear/block.js';
import type { Stored } from '../matrix/checked.js';
import { scoped } from '../runtime/memory.js';
import { normalise } from './newton.js';
import { nearOne } from './refine.js';
import { loadPencil } from './shifted.js';

/**
 * The left vectors that go with right ones, at one factorisation each. Solving with the adjoint from x, and then
 * forwards and back again, tends to the left singular vector of the least singular value of A − λB.
 */
export function leftVectorsOf(a: Stored, b: Stored | undefined, values: ComplexArray, vectors: Numbers[]): Numbers[] {
  return scoped(() => {
    const pencil = loadPencil(a, b, true);
    const power = exponentOf(pencil.b?.unit ?? 1) - exponentOf(pencil.a.unit);
    const y = allocateBlock(a.rows, 1, true);
    return vectors.map((x, k) => {
      pencil.factor({ re: timesPowerOfTwo(values.re[k], power), im: timesPowerOfTwo(values.im[k], power) });
      writeColumn(y, 0, nearOne(x));
      for (const adjoint of [true, false, true]) {
        pencil.solve(y, adjoint);
        normalise(y);
      }
      return readColumn(y, 0);
    });
  });
}
