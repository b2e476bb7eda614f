import { checkBoolean, checkFunction, checkInteger, checkOptions, checkPair, isArrayLike } from '../core/checks.js';
import { type Complex, type ComplexArray, type Entries, type Numbers, toEntries } from '../core/complex.js';
import { badInput } from '../core/errors.js';
import type { MatrixFree } from './checked.js';
import { findNonFinite, isComplexPair } from './numbers.js';
import type { OperatorMatrix, ProductCallback, ShiftedSolve } from './types.js';

type Solve = (shift: number | Complex, x: Entries, y: Entries) => void;

const isZero = ({ re, im }: Numbers): boolean => re.every((x) => x === 0) && (im?.every((x) => x === 0) ?? true);

/** Whether a callback returned a nonzero vector other than its argument x. */
function isNewVector(result: unknown, x: Numbers): boolean {
  const parts = isComplexPair(result) ? [result.re, result.im] : [result];
  return parts.some((part) => part !== x.re && part !== x.im && isArrayLike(part) && Array.from(part).some(Boolean));
}

/** Clears y, runs the user's code and checks what it wrote. */
function runChecked(name: string, x: Numbers, y: Numbers, run: () => unknown): void {
  y.re.fill(0);
  y.im?.fill(0);
  const result = run();
  if (result instanceof Promise) throw badInput(`${name} returned a promise, but must write into y before it returns`);
  if (result && isZero(y) && isNewVector(result, x))
    throw badInput(`${name} returned its result, but must write it into y`);
  for (const part of [y.re, y.im]) {
    const bad = part ? findNonFinite(part) : -1;
    if (bad >= 0) throw badInput(`${name} wrote ${part?.[bad]} into y[${bad}], but every entry must be finite`);
  }
}

function wrapProduct(value: unknown, name: string): MatrixFree['apply'] {
  const product = checkFunction<ProductCallback<Entries>>(value, name);
  return (x, y) => runChecked(name, x, y, () => product(toEntries(x), toEntries(y)));
}

function wrapSolve(value: unknown, name: string, complex: boolean): MatrixFree['solve'] {
  const solve = checkFunction<Solve>(value, name);
  return (shift, x, y) => runChecked(name, x, y, () => solve(complex ? shift : shift.re, toEntries(x), toEntries(y)));
}

export function readOperator(given: Record<string, unknown>, prefix = ''): MatrixFree {
  const complex = checkBoolean(given.complex, `${prefix}complex`, false);
  return {
    kind: 'operator',
    rows: checkInteger(given.rows, `${prefix}rows`, 0),
    cols: checkInteger(given.cols, `${prefix}cols`, 0),
    complex,
    apply: wrapProduct(given.apply, `${prefix}apply`),
    adjoint: given.adjoint === undefined ? undefined : wrapProduct(given.adjoint, `${prefix}adjoint`),
    solve: given.solve === undefined ? undefined : wrapSolve(given.solve, `${prefix}solve`, complex),
  };
}

/** What else an operator can do. */
export interface OperatorOptions<E extends Entries = Float64Array> {
  /** Writes Aᴴ·x into y. */
  adjoint?: ProductCallback<E>;
  /** Writes (A − σB)⁻¹·x into y. */
  solve?: ShiftedSolve<E>;
}

/** The order of a square operator, or the shape of any. */
export type OperatorSize = number | readonly [rows: number, cols: number];

/**
 * A matrix known only by its action: `apply(x, y)` writes A·x into y, which arrives filled with zeros.
 * With `complex: true`, x, y and the shift of `solve` are `{ re, im }`.
 *
 * @example
 * const laplacian = operator(1000, (x, y) => {
 *   for (let i = 0; i < 1000; i++) y[i] = 2 * x[i] - (x[i - 1] ?? 0) - (x[i + 1] ?? 0);
 * });
 */
export function operator(
  size: OperatorSize,
  apply: ProductCallback<Float64Array>,
  options?: OperatorOptions & { complex?: false },
): OperatorMatrix;
export function operator(
  size: OperatorSize,
  apply: ProductCallback<ComplexArray>,
  options: OperatorOptions<ComplexArray> & { complex: true },
): OperatorMatrix<ComplexArray>;
export function operator(
  size: OperatorSize,
  apply: unknown,
  options?: unknown,
): OperatorMatrix | OperatorMatrix<ComplexArray> {
  const [rows, cols] = typeof size === 'number' ? [size, size] : checkPair(size, 'size', 'n or [rows, cols]');
  const given = checkOptions(options, 'operator', ['complex', 'adjoint', 'solve']);
  const matrix = { kind: 'operator', rows, cols, apply, ...given, complex: given.complex ?? false };
  readOperator(matrix);
  return matrix as OperatorMatrix;
}
