// Applies a log of steps to the columns of a matrix. Most of the QR iteration's time is spent here.
import { LANES, VEC, loadSplat, loadVec, minusProduct, plusProduct, storeVec, times, Vec } from 'lanes';
import { applyToColumns } from './apply';
import { Matrix } from './matrix';
import { Step } from './step';

/** The rows that `followBulge` takes at once. */
const HEIGHT: i32 = 4 * LANES;

/**
 * Applies `count` reflectors at consecutive positions to HEIGHT rows, starting at the column at `x`. Two of the three
 * columns of each stay in registers for the next, which saves two thirds of the loads and stores. The arithmetic is
 * that of `applyToColumns`, to the bit.
 */
function followBulge(log: Step, count: i32, x: usize, stride: usize): void {
  // prettier-ignore
  let a0 = loadVec(x), a1 = loadVec(x + VEC), a2 = loadVec(x + 2 * VEC), a3 = loadVec(x + 3 * VEC);
  let y = x + stride;
  // prettier-ignore
  let b0 = loadVec(y), b1 = loadVec(y + VEC), b2 = loadVec(y + 2 * VEC), b3 = loadVec(y + 3 * VEC);
  let c: Vec, sum: Vec;
  do {
    const step = changetype<usize>(log);
    const tau = loadSplat(step + offsetof<Step>('weight'));
    const v1 = loadSplat(step + offsetof<Step>('first'));
    const v2 = loadSplat(step + offsetof<Step>('second'));
    const w1 = times(tau, v1);
    const w2 = times(tau, v2);
    const z = y + stride;
    c = loadVec(z);
    sum = plusProduct(plusProduct(a0, v2, c), v1, b0);
    storeVec(x, minusProduct(a0, tau, sum));
    a0 = minusProduct(b0, w1, sum);
    b0 = minusProduct(c, w2, sum);
    c = loadVec(z + VEC);
    sum = plusProduct(plusProduct(a1, v2, c), v1, b1);
    storeVec(x + VEC, minusProduct(a1, tau, sum));
    a1 = minusProduct(b1, w1, sum);
    b1 = minusProduct(c, w2, sum);
    c = loadVec(z + 2 * VEC);
    sum = plusProduct(plusProduct(a2, v2, c), v1, b2);
    storeVec(x + 2 * VEC, minusProduct(a2, tau, sum));
    a2 = minusProduct(b2, w1, sum);
    b2 = minusProduct(c, w2, sum);
    c = loadVec(z + 3 * VEC);
    sum = plusProduct(plusProduct(a3, v2, c), v1, b3);
    storeVec(x + 3 * VEC, minusProduct(a3, tau, sum));
    a3 = minusProduct(b3, w1, sum);
    b3 = minusProduct(c, w2, sum);
    x = y;
    y = z;
    log = log.next;
  } while (--count);
  storeFour(x, a0, a1, a2, a3);
  storeFour(y, b0, b1, b2, b3);
}


@inline
function storeFour(x: usize, v0: Vec, v1: Vec, v2: Vec, v3: Vec): void {
  storeVec(x, v0);
  storeVec(x + VEC, v1);
  storeVec(x + 2 * VEC, v2);
  storeVec(x + 3 * VEC, v3);
}

/** M ← M·G₀ᴴ·G₁ᴴ⋯ for the first `count` steps of a log. */
export function replay(log: Step, count: i32, m: Matrix): void {
  if (m.rows == 0) return;
  const whole = m.rows & -HEIGHT;
  while (count > 0) {
    let run = 0;
    for (
      let step = log;
      whole && run < count && step.order == 3 && step.position == log.position + run;
      step = step.next
    )
      run++;
    const done = run > 0 ? whole : 0;
    for (let i = 0; i < done; i += HEIGHT) followBulge(log, run, m.address(i, log.position), m.stride);
    do {
      if (done < m.rows) applyToColumns(log, m, done, m.rows);
      log = log.next;
      count--;
    } while (--run > 0);
  }
}
