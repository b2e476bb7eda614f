import type { Block } from '../../linear/block.js';
import type { Stored } from '../../matrix/checked.js';
import { toSparse } from '../../matrix/convert.js';
import type { LoadedMap } from '../../operators/linear-map.js';
import { type Doubled, addBandProduct, addDenseProduct, sparseProduct } from './sums.js';

/** A loaded matrix that can multiply a vector in doubled precision. `norm` is at least the 2-norm of its moduli. */
export interface ExactOperand extends Pick<LoadedMap, 'unit' | 'norm'> {
  /** sum += A·x. */
  addExactly(sum: Doubled, x: Block): void;
}

/** For stored entries that were loaded with a bounded norm. */
export function exactOperand({ source, unit, norm, rows, block }: LoadedMap): ExactOperand {
  if (rows) return { unit, norm, addExactly: (sum, x) => addBandProduct(sum, rows, x) };
  if (block) return { unit, norm, addExactly: (sum, x) => addDenseProduct(sum, block, x) };
  return { unit, norm, addExactly: sparseProduct(toSparse(source as Stored), 1 / unit) };
}
