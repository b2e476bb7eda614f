// The tridiagonal matrices that are timed, each with a judge of its eigenvalues.
import { seededRandom } from '../src/core/random.js';

export interface Problem {
  name: string;
  diag: Float64Array;
  offDiag: Float64Array;
  /** The largest error of ascending values from position 0, in ε‖T‖. */
  errorOf(values: ArrayLike<number>): number;
}

/** Values checked per answer, evenly spread, where a check costs O(n). */
const SAMPLES = 60;

function sampled(values: ArrayLike<number>, errorAt: (k: number) => number): number {
  const count = Math.min(SAMPLES, values.length);
  const errors = Array.from({ length: count }, (_, j) => errorAt(Math.round((j * (values.length - 1)) / (count - 1))));
  return Math.max(...errors) / Number.EPSILON;
}

/** The least power-of-two multiple of ε‖T‖/4 within which plain Sturm counts find the value at its position. */
export function judgedByCounts(name: string, diag: Float64Array, offDiag: Float64Array): Problem {
  const norm = diag.reduce((x, d, i) => Math.max(x, Math.abs(d) + Math.hypot(offDiag[i] ?? 0, offDiag[i - 1] ?? 0)), 0);
  const [d, squares] = [diag.map((x) => x / norm), offDiag.map((x) => (x / norm) ** 2)];
  const below = (x: number): number => {
    let count = 0;
    for (let i = 0, pivot = 1; i < d.length; i++) {
      pivot = d[i] - x - (i > 0 ? squares[i - 1] / pivot : 0) || 1e-300;
      if (pivot < 0) count++;
    }
    return count;
  };
  const errorOf = (values: ArrayLike<number>): number =>
    sampled(values, (k) => {
      let radius = Number.EPSILON / 4;
      while (radius < 4 && !(below(values[k] / norm - radius) <= k && below(values[k] / norm + radius) > k))
        radius *= 2;
      return radius;
    });
  return { name, diag, offDiag, errorOf };
}

export function legendre(n: number): Problem {
  const offDiag = Float64Array.from({ length: n - 1 }, (_, i) => (i + 1) / Math.sqrt(4 * (i + 1) ** 2 - 1));
  return judgedByCounts('Legendre', new Float64Array(n), offDiag);
}

export function clement(n: number): Problem {
  const offDiag = Float64Array.from({ length: n - 1 }, (_, i) => Math.sqrt((i + 1) * (n - 1 - i)));
  const errorOf = (values: ArrayLike<number>): number =>
    Float64Array.from(values).reduce((worst, x, k) => Math.max(worst, Math.abs(x - (2 * k - n + 1))), 0) /
    ((n - 1) * Number.EPSILON);
  return { name: 'Clement', diag: new Float64Array(n), offDiag, errorOf };
}

export function random(n: number): Problem {
  const next = seededRandom(n);
  return judgedByCounts('random', Float64Array.from({ length: n }, next), Float64Array.from({ length: n - 1 }, next));
}
