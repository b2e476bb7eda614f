import { checkHermitian, isExactlyHermitian } from '../../matrix/hermitian.js';
import { solveSymmetric } from '../symmetric/solve.js';
import type { Route } from './route.js';

/** A Hermitian matrix has real values, and its left vectors are its right ones. */
export const symmetricRoute: Route = ({ a, b }, request) => {
  if (b || request.method !== 'auto' || !isExactlyHermitian(a)) return undefined;
  const { values, ...rest } = solveSymmetric({ a: checkHermitian(a), b }, request);
  return {
    ...rest,
    values: { re: values, im: new Float64Array(values.length) },
    leftVectors: request.left ? rest.vectors?.map(({ re, im }) => ({ re: re.slice(), im: im?.slice() })) : undefined,
  };
};
