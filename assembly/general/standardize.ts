import { hypotenuse } from '../shared/numbers';
import { applySimilarity } from './apply';
import { Matrix } from './matrix';
import { Step, findRotation } from './step';

/**
 * Rotates the real 2×2 diagonal block [a b; c d] at row k into standard form: triangular if its eigenvalues are
 * real, and otherwise with a = d and bc < 0, so that they are a ± i√(−bc).
 */
export function standardizeBlock(t: Matrix, z: Matrix, k: i32, step: Step): void {
  const a = t.re(k, k),
    b = t.re(k, k + 1),
    c = t.re(k + 1, k),
    d = t.re(k + 1, k + 1);
  if (c == 0) return;
  const p = 0.5 * (a - d);
  const large = abs(b) > abs(c) ? b : c,
    small = abs(b) > abs(c) ? c : b;
  const scale = max(abs(p), abs(large));
  const discriminant = (p / scale) * p + (large / scale) * small;
  if (discriminant >= 0) {
    // (offset, c) is an eigenvector for d + offset.
    const square = scale * discriminant;
    const offset = p + copysign(square > 1e-290 ? sqrt(square) : sqrt(scale) * sqrt(discriminant), p);
    findRotation(step, k, offset, 0, c, 0);
    applySimilarity(step, t, z, k, k + 2);
    t.put(k, k, d + offset, 0);
    t.put(k + 1, k, 0, 0);
    t.put(k + 1, k + 1, offset == 0 ? d : d - (small / offset) * large, 0);
  } else if (p != 0) {
    const sum = b + c;
    findRotation(step, k, sum + copysign(hypotenuse(sum, a - d), sum), 0, d - a, 0);
    applySimilarity(step, t, z, k, k + 2);
    t.put(k, k, d + p, 0);
    t.put(k + 1, k + 1, d + p, 0);
    // Rounding may have made the pair real. With p = 0 this call is the last.
    standardizeBlock(t, z, k, step);
  }
}
