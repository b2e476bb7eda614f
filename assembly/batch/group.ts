// A group is the matrices that are solved in lock step, one in each lane of four vectors: enough independent work to
// hide the latency of a square root and a division. A bundle holds one entry of each, and `g` is a vector's offset in it.
//
// A matrix's bits must not depend on its neighbours. So a lane that has converged is rotated by exactly ±I, which can
// change the sign of a zero or of a whole vector; no decision reads those signs, and results are stored with their own.
import { LANES, Mask, VEC, keep, larger, loadVec, splat, storeVec } from 'lanes';
import { get } from '../shared/memory';

/** Bytes in a bundle. */
export const BUNDLE: usize = 4 * VEC;

// The workspace starts with these bundles, and the matrices follow from HEADER on.
export const FAULT: usize = 0;
/** The power of two by which each matrix was divided. */
export const UNIT: usize = BUNDLE;
export const COSINE: usize = 2 * BUNDLE;
export const SINE: usize = 3 * BUNDLE;
/** Five bundles for the state of a recurrence. A spare one follows. */
export const SCRATCH: usize = 4 * BUNDLE;
export const HEADER: usize = 10 * BUNDLE;

// Faults, as src/solvers/batch/stack.ts names them. A higher one can cause the lower ones, and so replaces them.
export const OVERFLOW: f64 = 1;
export const NO_CONVERGENCE: f64 = 2;
export const NOT_SYMMETRIC: f64 = 3;
export const NOT_FINITE: f64 = 4;

/** The address of bundle k. */
@inline
export function entry(array: usize, k: i32): usize {
  return array + <usize>k * BUNDLE;
}

export function fill(array: usize, count: i32, value: f64): void {
  for (const end = entry(array, count); array < end; array += VEC) storeVec(array, splat(value));
}

export function setIdentity(n: i32, matrix: usize): void {
  fill(matrix, n * n, 0);
  for (let i = 0; i < n; i++) fill(entry(matrix, i * (n + 1)), 1, 1);
}


@inline
export function flag(work: usize, g: usize, lanes: Mask, fault: f64): void {
  storeVec(work + FAULT + g, larger(loadVec(work + FAULT + g), keep(lanes, splat(fault))));
}

/** 8·position + fault for the first matrix that has a fault, or 0. */
export function firstFault(work: usize): i32 {
  for (let m = 0; m < 4 * LANES; m++) if (get(work + FAULT, m) != 0) return 8 * m + <i32>get(work + FAULT, m);
  return 0;
}
