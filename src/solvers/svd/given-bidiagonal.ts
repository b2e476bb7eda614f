// The decomposition of a matrix that is bidiagonal as given: upper or lower, real or complex.
import { type Complex, type Numbers, modulus, product, zeros } from '../../core/complex.js';
import type { Progress } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { hypotenuse, unitFor } from '../../core/scaling.js';
import { allocateBlock, readColumns } from '../../linear/block.js';
import { type Band, upperDiagonals } from '../../matrix/checked.js';
import { largestEntry } from '../../matrix/structure.js';
import { copyIn } from '../../runtime/arrays.js';
import { reserve, scoped } from '../../runtime/memory.js';
import type { Bidiagonal } from './bidiagonal.js';
import { conditionNumber } from './condition.js';
import { type Decomposition, type WantedTriplets, cheaperCall, mirror } from './decomposition.js';
import { bidiagonalWorkspace, solveBidiagonal } from './solve-bidiagonal.js';

/** Large entries are scaled down only as far as overflow demands, so that small ones do not underflow. */
const LARGEST_SAFE = 1e300;

function scaledEntries({ re, im }: Numbers, unit: number): Float64Array {
  return re.map((x, i) => (im ? hypotenuse(x / unit, im[i] / unit) : x / unit));
}

/** `phase` turned by the argument of entry i, or by its negative if `sign` is −1. */
function turnedBy(phase: Complex, { re, im }: Numbers, i: number, sign: number): Complex {
  const z = { re: re[i], im: sign * (im?.[i] ?? 0) };
  const largest = Math.max(Math.abs(z.re), Math.abs(z.im));
  if (largest === 0) return phase;
  const turned = product(phase, { re: z.re / largest, im: z.im / largest });
  return { re: turned.re / modulus(turned), im: turned.im / modulus(turned) };
}

/** Takes the vectors of |B| to those of B = L·|B|·Rᴴ, where L and R are diagonal and unitary. */
function restorePhases(diag: Numbers, upper: Numbers, { values, left, right }: Decomposition): Decomposition {
  const n = diag.re.length;
  const leftPhases: Complex[] = [];
  const rightPhases = [{ re: 1, im: 0 }];
  for (let i = 0; i < n; i++) {
    leftPhases.push(turnedBy(rightPhases[i], diag, i, 1));
    if (i < n - 1) rightPhases.push(turnedBy(leftPhases[i], upper, i, -1));
  }
  const turn = (vectors: Numbers[], phases: Complex[]): Numbers[] =>
    vectors.map(({ re }) => ({ re: re.map((x, i) => x * phases[i].re), im: re.map((x, i) => x * phases[i].im) }));
  return { values, left: turn(left, leftPhases), right: turn(right, rightPhases) };
}

function offDiagonal(a: Band): Numbers {
  return upperDiagonals(a)[0] ?? a.lower[0] ?? zeros(a.rows - 1, a.complex);
}

/** Allocates the moduli of the entries divided by `unit`, or the entries themselves if they are real. */
function loadBidiagonal(a: Band): Bidiagonal & { unit: number } {
  const largest = largestEntry(a);
  const unit = largest < 1 ? unitFor(largest) : largest < LARGEST_SAFE ? 1 : 64;
  return {
    n: a.rows,
    diag: copyIn(scaledEntries(a.diag, unit)),
    upper: copyIn(scaledEntries(offDiagonal(a), unit), 1),
    unit,
  };
}

function decomposeUpper(a: Band, wanted: WantedTriplets, request: Request): Decomposition {
  const b = loadBidiagonal(a);
  const { n, unit } = b;
  const left = allocateBlock(n, wanted.left, false);
  const right = allocateBlock(n, wanted.right, false);
  const values = solveBidiagonal(b, request, request.vectors ? { left, right } : undefined);
  const real = {
    values: values.subarray(0, wanted.values).map((x) => x * unit),
    left: readColumns(left),
    right: readColumns(right),
  };
  return a.complex && request.vectors ? restorePhases(a.diag, offDiagonal(a), real) : real;
}

/** Serves a band of order 1 or more that has at most one diagonal beside the main one. */
export function decomposeBidiagonal(a: Band, wanted: WantedTriplets, request: Request): Decomposition {
  return scoped(() => {
    const n = a.rows;
    const job = `the singular value decomposition of a bidiagonal matrix of order ${n}`;
    reserve(n * (2 + wanted.left + wanted.right) + bidiagonalWorkspace(n, request), job, cheaperCall(wanted, request));
    if (a.lower.length === 0) return decomposeUpper(a, wanted, request);
    const diag = { re: a.diag.re, im: a.diag.im?.map((x) => -x) };
    const adjoint = { ...a, diag, lower: [], upper: upperDiagonals({ ...a, upper: undefined }) };
    return mirror(wanted, (mirrored) => decomposeUpper(adjoint, mirrored, request));
  });
}

/** σ₁/σₙ of such a band, to high relative accuracy. */
export function bidiagonalCondition(a: Band, progress: Progress): number {
  return scoped(() => conditionNumber(loadBidiagonal(a), progress));
}
