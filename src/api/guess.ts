// Reads the result of one call as the input of another.
import { isArrayLike, isObject } from '../core/checks.js';
import type { Numbers } from '../core/complex.js';
import { badInput, describe } from '../core/errors.js';
import type { Guess, Request } from '../core/request.js';
import { readNumbers } from '../matrix/numbers.js';

/** Values as a verb returns them: those of a pencil may have `Infinity` for a real part. */
export function readValues(values: unknown, name: string, pencil: boolean): Numbers {
  if (!pencil || !isObject(values) || !isArrayLike(values.re)) return readNumbers(values, name);
  const given = Array.from(values.re);
  const { re, im } = readNumbers({ re: given.map((x) => (x === Infinity ? 0 : x)), im: values.im }, name);
  return { re: re.map((x, k) => (given[k] === Infinity ? Infinity : x)), im };
}

export function readGuess(guess: unknown, size: number, pencil: boolean): Guess {
  // Arrays have a method named `values`, so they are told apart first.
  const isResult = isObject(guess) && !isArrayLike(guess) && 'values' in guess;
  const given = isResult ? readValues(guess.values, 'guess.values', pencil) : readValues(guess, 'guess', pencil);
  // An infinite value is no place to start from, and any finite one is allowed.
  const values = { re: given.re.map((x) => (x === Infinity ? 0 : x)), im: given.im };
  if (values.re.length > size) throw badInput(`guess has ${values.re.length} values, but the problem has only ${size}`);
  if (!isResult || guess.vectors === undefined) return { values, vectors: undefined };
  if (!isArrayLike(guess.vectors) || guess.vectors.length !== values.re.length) {
    throw badInput(`guess.vectors must hold one vector per value, but is ${describe(guess.vectors)}`);
  }
  const vectors = Array.from(guess.vectors, (x, k) => readNumbers(x, `guess.vectors[${k}]`, size, 'the order of a'));
  return { values, vectors };
}

/** A pencil may have fewer values than its order, and any guess can start a selection. */
export function checkGuessSize({ selection, guess }: Request, size: number, pencil: boolean): void {
  if (!guess || pencil || selection.kind !== 'all' || guess.values.re.length === size) return;
  throw badInput(`guess has ${guess.values.re.length} values, but the whole spectrum has ${size}`);
}
