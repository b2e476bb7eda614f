import { heightOfPair } from '#kernels/general';
import type { ComplexArray } from '../../core/complex.js';
import type { Block } from '../../linear/block.js';
import { heap, scoped } from '../../runtime/memory.js';
import { recordOf } from './records.js';

/** Whether rows k and k + 1 of a Schur form hold a 2×2 block. */
export function startsPair(t: Block, k: number): boolean {
  return k >= 0 && k + 1 < t.rows && heap()[t.re / 8 + k * t.stride + k + 1] !== 0;
}

/** The eigenvalues of a Schur form along its diagonal, times two units. A conjugate pair has im > 0 first. */
export function schurValues(t: Block, unit = 1, outerUnit = 1): ComplexArray {
  return scoped(() => {
    const record = recordOf(t);
    const [re, im, memory] = [new Float64Array(t.rows), new Float64Array(t.rows), heap()];
    for (let k = 0; k < t.rows; k++) {
      const at = k * t.stride + k;
      const diagonal = t.re / 8 + at;
      // Adding zero turns −0 into 0.
      re[k] = unit * memory[diagonal] * outerUnit + 0;
      if (t.im) im[k] = unit * memory[t.im / 8 + at] * outerUnit + 0;
      else if (startsPair(t, k)) {
        im[k] = unit * heightOfPair(record, k) * outerUnit;
        im[k + 1] = 0 - im[k];
      }
    }
    return { re, im };
  });
}
