import { Vec, choose, less, negated, splat } from 'lanes';

/** x with its sign changed where `by` is negative. */
@inline
export function flipped(x: Vec, by: Vec): Vec {
  return choose(less(by, splat(0)), negated(x), x);
}
