// The small unitary transformations from which every sweep is made. Sweeps log them, so that they can be replayed.
import { hypotenuse } from '../shared/numbers';

/**
 * A matrix G that acts on `order` neighbouring rows or columns, from `position` on.
 * Order 2 is the rotation [c s; −s̄ c] with c = `weight` and s = `first` + i·`second`.
 * Order 3 is the real reflector I − τ·v·vᵀ with τ = `weight` and v = (1, `first`, `second`).
 */
@unmanaged
export class Step {
  position: i32;
  order: i32;
  weight: f64;
  first: f64;
  second: f64;

  private constructor() {}

  /** The record after this one in a log. */
  @inline
  get next(): Step {
    return changetype<Step>(changetype<usize>(this) + offsetof<Step>());
  }


  @inline
  define(position: i32, order: i32, weight: f64, first: f64, second: f64): void {
    this.position = position;
    this.order = order;
    this.weight = weight;
    this.first = first;
    this.second = second;
  }
}

/** Shorter vectors are scaled up first: near underflow, their quotients would not make G unitary. */
const SHORT: f64 = 1e-140;
const LIFT: f64 = 1e150;

function modulus(re: f64, im: f64): f64 {
  return im == 0 ? abs(re) : hypotenuse(re, im);
}

/** The rotation that takes (f, g) to (r, 0). */
export function findRotation(step: Step, position: i32, fRe: f64, fIm: f64, gRe: f64, gIm: f64): void {
  const f = modulus(fRe, fIm);
  const g = modulus(gRe, gIm);
  const length = modulus(f, g);
  if (g == 0) step.define(position, 2, 1, 0, 0);
  else if (length < SHORT) findRotation(step, position, LIFT * fRe, LIFT * fIm, LIFT * gRe, LIFT * gIm);
  else if (fIm == 0 || f < 1e-300) step.define(position, 2, fRe / length, gRe / length, -gIm / length);
  else {
    // s = (f/|f|)·ḡ/r
    const re = fRe / f,
      im = fIm / f;
    step.define(position, 2, f / length, (re * gRe + im * gIm) / length, (im * gRe - re * gIm) / length);
  }
}

/** The reflector that takes (x, y, z) to (β, 0, 0). Returns β. */
export function findReflector(step: Step, position: i32, x: f64, y: f64, z: f64): f64 {
  if (y == 0 && z == 0) {
    step.define(position, 3, 0, 0, 0);
    return x;
  }
  const length = sqrt(x * x + y * y + z * z);
  if (length < SHORT) return findReflector(step, position, LIFT * x, LIFT * y, LIFT * z) / LIFT;
  const signed = copysign(length, x);
  const head = x + signed;
  step.define(position, 3, head / signed, y / head, z / head);
  return -signed;
}
