import { checkOptions } from '../core/checks.js';
import { type ComplexArray, type Entries, toEntries } from '../core/complex.js';
import { EigenError } from '../core/errors.js';
import type { Quasiseparable } from './checked.js';
import { readNumbers, unifyParts } from './numbers.js';
import type { List, QuasiseparableMatrix, RealList } from './types.js';

export function readQuasiseparable(generators: Record<string, unknown>, prefix = ''): Quasiseparable {
  const diag = readNumbers(generators.diag, `${prefix}diag`);
  const unreal = diag.im?.findIndex((x) => x !== 0) ?? -1;
  if (unreal >= 0) {
    throw new EigenError(
      'NOT_SYMMETRIC',
      `${prefix}diag[${unreal}] must be real: a quasiseparable matrix is Hermitian`,
    );
  }
  const n = diag.re.length;
  const [p, q, transition] = ['p', 'q', 'transition'].map((key) =>
    readNumbers(generators[key], prefix + key, n, 'that of diag'),
  );
  const complex = unifyParts([diag, p, q, transition]);
  return { kind: 'quasiseparable', rows: n, cols: n, complex, diag: diag.re, p, q, transition };
}

/** The generators given to `quasiseparable`, all of length n. */
export interface Generators<L extends List = RealList> {
  diag: L;
  p: L;
  q: L;
  transition: L;
}

/**
 * A Hermitian quasiseparable matrix of order one: entry (i, j), i > j, is p[i]·transition[i−1]⋯transition[j+1]·q[j].
 *
 * @example
 * // min(i, j) for i, j = 1, 2, 3
 * quasiseparable({ diag: [1, 2, 3], p: [1, 1, 1], q: [1, 2, 3], transition: [1, 1, 1] });
 */
export function quasiseparable(generators: Generators): QuasiseparableMatrix;
export function quasiseparable(generators: Generators<List>): QuasiseparableMatrix<ComplexArray>;
export function quasiseparable(generators: Generators<List>): QuasiseparableMatrix<Entries> {
  const given = checkOptions(generators, 'quasiseparable', ['diag', 'p', 'q', 'transition']);
  const { diag, p, q, transition } = readQuasiseparable(given);
  return { kind: 'quasiseparable', diag, p: toEntries(p), q: toEntries(q), transition: toEntries(transition) };
}
