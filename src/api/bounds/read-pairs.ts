import type { GivenPairs } from '../../analysis/bounds/fit.js';
import { isArrayLike, isObject } from '../../core/checks.js';
import { type Numbers, toComplexArray } from '../../core/complex.js';
import { badInput, describe } from '../../core/errors.js';
import { largestMagnitude } from '../../core/scaling.js';
import { readNumbers } from '../../matrix/numbers.js';
import { readValues } from '../guess.js';

function readVectors(list: unknown, name: string, count: number, size: number): Numbers[] {
  if (!isArrayLike(list) || list.length !== count) {
    throw badInput(`${name} must hold one vector for each of the ${count} values, but is ${describe(list)}`);
  }
  return Array.from(list, (given, k) => {
    const x = readNumbers(given, `${name}[${k}]`, size, 'the order of a');
    if (largestMagnitude(x.re, x.im) === 0) throw badInput(`${name}[${k}] must not be all zeros`);
    return x;
  });
}

/** The result of `eigh`, `eig` or `refine`, and whether its values came as real numbers. */
export function readPairs(result: unknown, size: number, pencil: boolean): GivenPairs & { real: boolean } {
  if (!isObject(result) || (result.vectors === undefined && result.vector === undefined)) {
    throw badInput(
      `result must have values and vectors, as from eigh, eig or refine, but is ${describe(result)} without vectors`,
    );
  }
  const { value, vector } = result;
  const single = isObject(value) ? { re: [value.re], im: [value.im] } : [value];
  const values = readValues(vector === undefined ? result.values : single, 'result.values', pencil);
  const count = values.re.length;
  return {
    values: toComplexArray(values),
    real: values.im === undefined,
    vectors: readVectors(vector === undefined ? result.vectors : [vector], 'result.vectors', count, size),
    leftVectors:
      result.leftVectors === undefined ? undefined : readVectors(result.leftVectors, 'result.leftVectors', count, size),
  };
}
