// det(A − xB) and its logarithmic derivative at one point, for any stored matrix or pencil.
import { commonWidths, loadBand } from '../band/index.js';
import { type Complex, product } from '../common/complex.js';
import { exponentOf, timesPowerOfTwo } from '../common/scaling.js';
import { allocateBlock, entry, loadDense, scaleBlock, setEntry, setIdentity } from '../linear/block.js';
import { factorLU, solveLU } from '../linear/lu.js';
import type { Band, Stored } from '../matrix/checked.js';
import { toDense } from '../matrix/convert.js';
import { largestEntry } from '../matrix/structure.js';
import { integers } from '../runtime/arrays.js';
import { heap, reserve, scoped } from '../runtime/memory.js';
import { bandEvaluator } from './band-evaluator.js';
import { asNarrowBands } from './narrow.js';
import { subtractMultiple } from './shifted.js';

/** The determinant is mantissa·2^exponent, and the larger part of the mantissa lies in [1, 2) unless it is 0. */
export interface Characteristic {
  mantissa: Complex;
  exponent: number;
  logDerivative: Complex;
}

/** The problem is solved as det(α·A − z·β·B). */
interface Scaling {
  alpha: number;
  beta: number;
  z: Complex;
}

const larger = ({ re, im }: Complex): number => Math.max(Math.abs(re), Math.abs(im));
const shifted = ({ re, im }: Complex, k: number): Complex => ({
  re: timesPowerOfTwo(re, k) + 0,
  im: timesPowerOfTwo(im, k) + 0,
});

function ofBands(a: Band, b: Band | undefined, { alpha, beta, z }: Scaling): Characteristic {
  const widths = commonWidths(a, b);
  reserve(
    4 * (a.rows + 2 * widths.lower) * (widths.lower + widths.upper + 1),
    `the determinant of a band of order ${a.rows}`,
  );
  const evaluate = bandEvaluator(loadBand(a, widths, alpha), b && loadBand(b, widths, beta), 0);
  const points = allocateBlock(2, 1, true);
  for (const lane of [0, 1]) setEntry(points, lane, 0, z.re, z.im);
  const { mantissa, exponent, logDerivative } = evaluate({ start: 0, size: a.rows }, 2, points);
  const [first, second] = [mantissa, logDerivative].map(({ re, im }) => ({ re: heap()[re / 8], im: heap()[im / 8] }));
  return { mantissa: first, exponent: heap()[exponent / 8], logDerivative: second };
}

/** The product of the pivots, and Jacobi's formula p′/p = −trace((A − zB)⁻¹B). */
function ofDense(a: Stored, b: Stored | undefined, { alpha, beta, z }: Scaling): Characteristic {
  const n = a.rows;
  const complex = a.complex || b?.complex || z.im !== 0;
  reserve(2 * n * n * (complex ? 2 : 1), `the determinant of a dense matrix of order ${n}`);
  const matrix = loadDense(toDense(a), alpha, complex);
  const mass = b ? loadDense(toDense(b), beta, complex) : allocateBlock(n, n, complex);
  if (!b) setIdentity(mass);
  subtractMultiple(matrix, z, mass);
  const lu = factorLU(matrix);
  if (lu.singular) scaleBlock(matrix, 0);
  else solveLU(mass, lu);
  const result = { mantissa: { re: 1, im: 0 }, exponent: 0, logDerivative: { re: 0, im: 0 } };
  for (let k = 0; k < n; k++) {
    const next = product(result.mantissa, entry(matrix, k, k));
    const power = larger(next) && exponentOf(larger(next));
    const sign = integers(lu.jumps, n)[k] === 0 ? 1 : -1;
    result.mantissa = shifted({ re: sign * next.re, im: sign * next.im }, -power);
    result.exponent += power;
    result.logDerivative.re -= entry(mass, k, k).re;
    result.logDerivative.im -= entry(mass, k, k).im;
  }
  return result;
}

/** O(n) for a band, O(n²) for a Hessenberg matrix and O(n³) otherwise. At a root, `logDerivative` is +∞. */
export function generalCharacteristic(a: Stored, b: Stored | undefined, x: Complex): Characteristic {
  const powerOf = (size: number): number => (size === 0 ? -Infinity : exponentOf(size));
  const bounded = (power: number): number => Math.max(-1022, power);
  const massPower = b ? bounded(powerOf(largestEntry(b))) : 0;
  const power = bounded(Math.max(powerOf(largestEntry(a)), powerOf(larger(x)) + massPower));
  const scaling = {
    alpha: timesPowerOfTwo(1, -power),
    beta: timesPowerOfTwo(1, -massPower),
    z: shifted(x, massPower - power),
  };
  const bands = asNarrowBands(a, b);
  const { mantissa, exponent, logDerivative } = scoped(() =>
    bands ? ofBands(bands.a, bands.b, scaling) : ofDense(a, b, scaling),
  );
  if (larger(mantissa) === 0)
    return { mantissa: { re: 0, im: 0 }, exponent: 0, logDerivative: { re: Infinity, im: 0 } };
  return {
    mantissa: shifted(mantissa, 0),
    exponent: exponent + a.rows * power + 0,
    logDerivative: shifted(logDerivative, massPower - power),
  };
}
