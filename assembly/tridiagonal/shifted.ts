// Solving with T − σI by Gaussian elimination with partial pivoting, for inverse iteration. offDiag[n − 1] is 0.
// Each row of `factors` holds 1/uᵢᵢ, uᵢ,ᵢ₊₁/uᵢᵢ, uᵢ,ᵢ₊₂/uᵢᵢ and the multiplier; `swaps` has a byte per row.
import { at, get, set } from '../shared/memory';

export function factorShifted(
  n: i32,
  diag: usize,
  offDiag: usize,
  shift: f64,
  leastPivot: f64,
  factors: usize,
  swaps: usize,
): void {
  // (head, tail) are the two entries of the row under elimination.
  let head = get(diag, 0) - shift,
    tail = get(offDiag, 0);
  for (let i = 0; i < n; i++) {
    const following = min(i + 1, n - 1),
      row = at(factors, 4 * i);
    const below = get(offDiag, i),
      next = get(diag, following) - shift,
      beyond = get(offDiag, following);
    if (abs(head) < leastPivot) head = head < 0 ? -leastPivot : leastPivot;
    const swap = abs(below) > abs(head),
      inverse = 1 / (swap ? below : head),
      multiplier = (swap ? head : below) * inverse;
    store<u8>(swaps + <usize>i, <u8>swap);
    set(row, 0, inverse);
    set(row, 1, (swap ? next : tail) * inverse);
    set(row, 2, swap ? beyond * inverse : 0);
    set(row, 3, multiplier);
    head = swap ? tail - multiplier * next : next - multiplier * tail;
    tail = swap ? -multiplier * beyond : beyond;
  }
}

/** Overwrites x with (T − σI)⁻¹x. */
export function solveShifted(n: i32, factors: usize, swaps: usize, x: usize): void {
  let carried = get(x, 0);
  for (let i = 0; i < n - 1; i++) {
    const next = get(x, i + 1),
      swap = load<u8>(swaps + <usize>i) != 0,
      pivot = swap ? next : carried;
    set(x, i, pivot);
    carried = (swap ? carried : next) - get(factors, 4 * i + 3) * pivot;
  }
  set(x, n - 1, carried);
  let after = 0.0,
    afterNext = 0.0;
  for (let i = n - 1; i >= 0; i--) {
    const row = at(factors, 4 * i),
      value = get(x, i) * get(row, 0) - get(row, 2) * afterNext - get(row, 1) * after;
    set(x, i, value);
    afterNext = after;
    after = value;
  }
}

/** y = T·x. */
export function multiplyTridiagonal(n: i32, diag: usize, offDiag: usize, x: usize, y: usize): void {
  let fromAbove = 0.0;
  for (let i = 0; i < n; i++) {
    const entry = get(x, i),
      e = get(offDiag, i);
    set(y, i, fromAbove + get(diag, i) * entry + (i + 1 < n ? e * get(x, i + 1) : 0));
    fromAbove = e * entry;
  }
}
