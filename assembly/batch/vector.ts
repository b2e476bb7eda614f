import { Vec, loadVec, minusProduct, plusProduct, splat, storeVec } from 'lanes';
import { entry } from './group';

/** xᵀy, for one vector of each of two runs of bundles. */
@inline
export function dot(count: i32, x: usize, y: usize): Vec {
  let sum = splat(0);
  for (let i = 0; i < count; i++) sum = plusProduct(sum, loadVec(entry(x, i)), loadVec(entry(y, i)));
  return sum;
}

/** y ← y − α·x, likewise. */
@inline
export function subtractMultiple(count: i32, alpha: Vec, x: usize, y: usize): void {
  for (let i = 0; i < count; i++)
    storeVec(entry(y, i), minusProduct(loadVec(entry(y, i)), alpha, loadVec(entry(x, i))));
}
