import { type Numbers, modulus } from '../core/complex.js';
import { allocateBlock, writeColumn } from '../linear/block.js';
import { innerProduct } from '../linear/vector.js';
import type { Checked } from '../matrix/checked.js';
import { loadMap } from '../operators/linear-map.js';
import { scoped } from '../runtime/memory.js';

/** 1/|yᴴBx| for each pair of unit vectors. Without B it is at least 1, whatever the rounding. */
export function conditionNumbers(left: Numbers[], b: Checked | undefined, right: Numbers[]): Float64Array {
  return scoped(() => {
    const mass = b && loadMap(b);
    const [x, y, image] = [0, 1, 2].map(() => allocateBlock(left[0]?.re.length ?? 0, 1, true));
    return Float64Array.from(left, (vector, k) => {
      writeColumn(x, 0, right[k]);
      writeColumn(y, 0, vector);
      mass?.apply(image, x);
      return mass ? 1 / modulus(innerProduct(y, image)) / mass.unit : Math.max(1, 1 / modulus(innerProduct(y, x)));
    });
  });
}
