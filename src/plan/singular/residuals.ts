// The residuals of singular triplets.
import type { Solution } from '../../core/solution.js';
import { allocateBlock, writeColumn } from '../../linear/block.js';
import type { Checked } from '../../matrix/checked.js';
import { loadMap } from '../../operators/linear-map.js';
import { tripletResidual } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import type { Residuals } from '../residuals.js';

/** max(‖Av − σu‖, ‖Aᴴu − σv‖) of each triplet. An operator without an adjoint gives the first alone. */
export function tripletResiduals(
  a: Checked,
  { values, vectors = [], leftVectors = [] }: Solution,
): Omit<Residuals, 'worst'> {
  return scoped(() => {
    const meter = { products: 0, spent: 0 };
    const { apply, unit } = loadMap(a, { meter });
    const [u, v] = [allocateBlock(a.rows, 1, a.complex), allocateBlock(a.cols, 1, a.complex)];
    const residuals = values.map((value, k) => {
      writeColumn(u, 0, leftVectors[k]);
      writeColumn(v, 0, vectors[k]);
      return unit * tripletResidual(apply, u, v, value / unit, a.kind !== 'operator' || !!a.adjoint);
    });
    return { residuals, products: meter.products };
  });
}
