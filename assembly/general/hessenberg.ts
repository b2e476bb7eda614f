import { applySimilarity } from './apply';
import { Matrix } from './matrix';
import { Step, findRotation } from './step';

/** The rotation of rows i − 1 and i that clears entry (i, j). */
export function findClearing(step: Step, m: Matrix, i: i32, j: i32): void {
  findRotation(step, i - 1, m.re(i - 1, j), m.im(i - 1, j), m.re(i, j), m.im(i, j));
}

/** Makes rows and columns `low` to `high` − 1 Hessenberg by rotations, which suits small matrices; Z gathers them. */
export function rotateToHessenberg(h: Matrix, z: Matrix, low: i32, high: i32, step: Step): void {
  for (let j = low; j < high - 2; j++) {
    for (let i = high - 1; i > j + 1; i--) {
      if (h.size(i, j) == 0) continue;
      findClearing(step, h, i, j);
      applySimilarity(step, h, z, j, high);
      h.put(i, j, 0, 0);
    }
  }
}
