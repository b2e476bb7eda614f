import { type ErrorBounds, type Pairs, fitPairs, generalBounds, symmetricBounds } from '../../bounds/index.js';
import { checkOptions } from '../../common/checks.js';
import type { Complex, Numbers } from '../../common/complex.js';
import { EigenError } from '../../common/errors.js';
import { type Selection, plainRequest } from '../../common/request.js';
import { selectPositions } from '../../general/index.js';
import { asNarrowBands, leftVectorsOf } from '../../homotopy/index.js';
import type { Checked, Stored } from '../../matrix/checked.js';
import { toStored } from '../../matrix/convert.js';
import { checkPartner, checkSquare } from '../../matrix/read.js';
import type { List, Matrix } from '../../matrix/types.js';
import { solveGeneral } from '../general/solve.js';
import { countSymmetric } from '../symmetric/solve.js';
import { asHermitian, nearlyHermitian } from './hermitian.js';
import { readPairs } from './read-pairs.js';
import { extent } from './regions.js';

/** The result of `eigh`, `eig` or `refine`, or pairs from anywhere else in that shape. */
export type Eigenpairs = { values: List; vectors: ArrayLike<List>; leftVectors?: ArrayLike<List> } | { value: number | Complex; vector: List };

/** So many factorisations cost about as much as the whole problem. */
const FEW = 12;

const stored = (a: Checked): Stored =>
  toStored(a, 'use the residuals that an iterative method returns');

function findLeftVectors(a: Stored, b: Stored | undefined, { values: given, vectors }: Pairs): Numbers[] {
  // The left vector of an infinite value is not used.
  const values = { re: given.re.map((x) => (x === Infinity ? 0 : x)), im: given.im };
  const few = vectors.length <= Math.max(FEW, a.kind === 'sparse' ? a.rows / 100 : 0);
  if (asNarrowBands(a, b) || (few && a.kind !== 'sparse')) return leftVectorsOf(a, b, values, vectors);
  const solve = (selection: Selection): ReturnType<typeof solveGeneral> => {
    const solution = solveGeneral({ a, b }, { ...plainRequest({ selection, vectors: true }), left: true, balance: true });
    if (solution.failure) throw new EigenError('NO_CONVERGENCE', solution.failure);
    return solution;
  };
  const whole = few ? undefined : solve({ kind: 'all' });
  return vectors.map((x, k) => {
    const nearest: Selection = { kind: 'nearest', count: 1, to: { re: values.re[k], im: values.im[k] } };
    const solution = whole ?? solve(nearest);
    return solution.leftVectors?.[selectPositions(solution.values, nearest)[0]] ?? x;
  });
}

/**
 * How far the pairs of a result can be off. A symmetric problem gets residual and gap bounds on values and vectors;
 * any other gets backward errors, condition numbers and the estimate that follows from them.
 *
 * @example
 * const a = [[2, 1], [1, 2]];
 * errorBounds(a, eigh(a)).errors; // each value is within this of an eigenvalue
 * errorBounds(a, { values: [2.9], vectors: [[1, 0.9]] }).errors; // [0.1…]
 */
export function errorBounds(matrix: Matrix, result: Eigenpairs, options?: { b?: Matrix }): ErrorBounds {
  const given = checkOptions(options, 'errorBounds', ['b']);
  const a = stored(checkSquare(matrix));
  const b = given.b === undefined ? undefined : stored(checkPartner(given.b, a.rows));
  const pairs = readPairs(result, a.rows, b !== undefined);
  // Real values, as from `eigh`, are judged against the matrices that it averaged.
  const hermitian = pairs.real
    ? nearlyHermitian({ a, b })
    : pairs.values.im.every((y) => y === 0) && asHermitian({ a, b });
  if (!hermitian) {
    const leftVectors = pairs.leftVectors ?? findLeftVectors(a, b, pairs);
    return generalBounds(fitPairs(a, b, { ...pairs, leftVectors }), a.rows, b !== undefined);
  }
  const fits = fitPairs(stored(hermitian.a), hermitian.b && stored(hermitian.b), { ...pairs, leftVectors: undefined });
  const leastMass = hermitian.b && a.rows > 0 ? extent(hermitian.b)[0] : 1;
  if (!(leastMass > 0)) return generalBounds(fits, a.rows, true);
  return symmetricBounds(fits, pairs.values.re, { size: a.rows, leastMass, countBelow: (shifts) => countSymmetric(hermitian, shifts) });
}
