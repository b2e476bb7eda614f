/** Why a call failed. */
export type ErrorCode =
  | 'BAD_INPUT'
  | 'NOT_SYMMETRIC'
  | 'NOT_DEFINITE'
  | 'SINGULAR_PENCIL'
  | 'NO_CONVERGENCE'
  | 'TOO_LARGE'
  | 'NO_WASM'
  | 'BAD_FILE'
  | 'WORKER_FAILED';

/** Each entry point bundles its own copy of the class; this registered symbol lets them recognise each other's errors. */
const BRAND = Symbol.for('eigensolve.EigenError');

/**
 * The one error that the library throws. It stays usable afterwards.
 *
 * @example
 * try {
 *   eigvalsh([[1, 2], [3, 4]]);
 * } catch (error) {
 *   if (error instanceof EigenError) console.log(error.code); // 'NOT_SYMMETRIC'
 * }
 */
export class EigenError extends Error {
  override readonly name = 'EigenError';
  readonly code: ErrorCode;
  /** After `NO_CONVERGENCE`, what did converge, shaped like the call's result. */
  declare readonly partial?: unknown;

  constructor(code: ErrorCode, message: string, partial?: unknown) {
    super(message);
    this.code = code;
    // Consoles leave a getter unread, and would else print thousands of numbers under the message.
    if (partial !== undefined) Object.defineProperty(this, 'partial', { get: () => partial, enumerable: true });
    Object.defineProperty(this, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // A subclass inherits this method. Naming the class here would make bundlers rename it, in every printed error.
    if (!Object.hasOwn(this, Symbol.hasInstance)) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

export function badInput(message: string): EigenError {
  return new EigenError('BAD_INPUT', message);
}

export function notDefinite(evidence: string): EigenError {
  const message = `b must be positive definite or semidefinite, but ${evidence}`;
  return new EigenError(
    'NOT_DEFINITE',
    `${message}; use eig or eigvals for a general pencil, or { definite: 'a' } if a is definite`,
  );
}

/** For a Hermitian pencil. `evidence` follows "a and b". */
export function singularPencil(evidence = 'share a null vector'): EigenError {
  const message = `a and b ${evidence}, so every number is an eigenvalue`;
  return new EigenError('SINGULAR_PENCIL', `${message}; remove that degree of freedom, or set { cutoff: 1e-12 }`);
}

/** A short account of any value, for an error message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === 'bigint') return `the BigInt ${value}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return 'length' in value && typeof value.length === 'number' ? `an array of length ${value.length}` : 'an object';
}

/** The result of `work`, or undefined if it fails with this code. */
export function unless<T>(code: ErrorCode, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof EigenError && error.code === code) return undefined;
    throw error;
  }
}
