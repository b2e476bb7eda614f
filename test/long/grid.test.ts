// Every verb on every form of a matrix. Other suites judge the answers for rows; here the rest must agree with those.
import * as library from 'eigensolve';
import { describe, expect, it } from 'vitest';
import { maxDifference } from '../support/expect.js';
import { formsOf, structures } from './kinds.js';

const { eig, eigh, eigvals, eigvalsh, svd, svdvals } = library;

/** Complex values as sums of their powers, which no rounding of the order can change. */
function moments({ re, im }) {
  const sums = [re.length, 0, 0, 0];
  re.forEach((x, k) => [x, Math.abs(im[k]), x * x - im[k] ** 2].forEach((term, j) => (sums[j + 1] += term)));
  return sums;
}

const flatten = (x) => (typeof x === 'number' ? [x] : x === undefined ? [] : Object.values(x).flatMap(flatten));
const sizes = (vectors) => vectors.map((x) => (x.re ? x.re.map((re, i) => Math.hypot(re, x.im[i])) : x.map(Math.abs)));
const pairs = ({ values, vectors }) => [values, sizes(vectors)];

const HERMITIAN_CALLS = {
  eigvalsh: (a, b) => eigvalsh(a, { b }),
  eigh: (a, b) => pairs(eigh(a, { b })),
  countBelow: (a, b) => library.countBelow(a, [-Infinity, 0.1, Infinity], { b }),
};
const PENCIL_CALLS = {
  eigvals: (a, b) => moments(eigvals(a, { b })),
  eig: (a, b) => moments(eig(a, { b, left: true }).values),
  qz: (a, b) => b && library.qz(a, b).beta.length,
  polyeig: (a, b) => b && moments(library.polyeig([a, a, b]).values),
  characteristic(a, b) {
    const { mantissa, exponent, logDerivative } = library.characteristic(a, { re: 0.3, im: 0.2 }, { b });
    return [Math.log(Math.hypot(mantissa.re, mantissa.im)) + exponent * Math.LN2, logDerivative];
  },
  errorBounds: (a, b, rows) => flatten(library.errorBounds(a, eig(rows, { b }), { b })).length,
  refine(a, b, rows) {
    const { re, im } = eigvals(rows, { b });
    return re.length === 0 ? 0 : library.refine(a, { value: { re: re[0] + 1e-6, im: im[0] } }, { b }).value;
  },
  track: (a, b) => library.track(() => a, [0, 1], { b }).paths.reduce((sum, { re }) => sum + re[1] ** 2, 0),
};
const SINGLE_CALLS = {
  hessenberg: (a) => library.norm(library.hessenberg(a).h, 'fro'),
  schur: (a) => moments(library.schur(a).values),
  svdvals,
  svd: (a) => sizes(svd(a).right).length,
  rank: library.rank,
  pinv: (a) => Math.log1p(library.norm(library.pinv(a), 'fro')),
  nullSpace: (a) => library.nullSpace(a).length,
  norm: (a) => [1, 2, 'inf', 'fro'].map((kind) => library.norm(a, kind)),
  cond: (a) => 1 / library.cond(a),
  gershgorin: (a) => library.gershgorin(a).radii,
  bendixson: (a, _, rows) => flatten(rows).length && library.bendixson(a),
};

/** The calls that are refused, by title, and the reason that the message must give. */
const REFUSALS = [
  [/^(power|subspace), rightmost.*(unsymmetric|full)/, /largest or the nearest.*'arnoldi'/],
  [/^split-and-merge, \w+, b, (?!unsymmetric (tridiagonal|band).*(declared|rows|coordinates)$)/, /takes b only if/],
];

/** Runs `call` on each form, and lists what went otherwise than for rows. */
function disagreements(title, call, forms, partners, expected = flatten(call(forms.rows, partners?.rows, forms.rows))) {
  return Object.keys(forms).flatMap((form) => {
    const refused = REFUSALS.find(([pattern]) => pattern.test(`${title}, ${form}`))?.[1];
    try {
      const found = flatten(call(forms[form], partners?.[form], forms.rows));
      const difference = found.length === expected.length ? maxDifference(found, expected) : 'length';
      return !refused && difference < 1e-7 ? [] : [`${title}, ${form}: differs by ${difference}`];
    } catch (error) {
      const explained = error.code === 'BAD_INPUT' && refused?.test(error.message);
      return explained ? [] : [`${title}, ${form}: ${error.code} ${error.message}`];
    }
  });
}

const forEachCall = (calls, ...rest) =>
  Object.entries(calls).flatMap(([verb, call]) => disagreements(verb, call, ...rest));

describe.each(
  [0, 1, 2, 30].flatMap((n) => [
    [n, false],
    [n, true],
  ]),
)('order %d, complex %s', (n, complex) => {
  const { hermitian, general, definite } = structures(n, complex);
  const partners = formsOf(definite);

  it.each(Object.entries({ ...hermitian, ...general }))(
    'every verb takes every form of a %s matrix',
    (name, matrix) => {
      const forms = formsOf(matrix);
      const calls = { ...PENCIL_CALLS, ...(name in hermitian && HERMITIAN_CALLS) };
      const single = {
        ...SINGLE_CALLS,
        ...(name in hermitian && { tridiagonalize: (a) => eigvalsh(library.tridiagonalize(a).t) }),
      };
      expect([...forEachCall({ ...calls, ...single }, forms), ...forEachCall(calls, forms, partners)]).toEqual([]);
    },
  );
});

const ANY_SPECTRUM = [{}, { largest: 2 }, { rightmost: 2 }, { nearest: 2, to: 0.1 }];
const REAL_SPECTRUM = [...ANY_SPECTRUM, { lowest: 2 }, { highest: 2 }, { slice: [9, 11] }, { between: [0, 0.3] }];
const FAMILIES = [
  [
    'hermitian',
    eigvalsh,
    (a, options) => eigh(a, options).values,
    REAL_SPECTRUM,
    'auto ql bisection divide-and-conquer jacobi lanczos subspace power',
  ],
  [
    'general',
    (a, options) => moments(eigvals(a, options)),
    (a, options) => moments(eig(a, options).values),
    ANY_SPECTRUM,
    'auto qr split-and-merge arnoldi two-sided-lanczos subspace power',
  ],
  [
    'singular',
    svdvals,
    (a, options) => svd(a, options).values,
    [{}, { largest: 2 }],
    'auto qr divide-and-conquer lanczos',
  ],
];

describe.each(FAMILIES)('%s problems', (family, valuesAlone, withVectors, selections, methods) => {
  it.each(methods.split(' '))('take every selection by %s', (method) => {
    const faults = [false, true].flatMap((complex) => {
      const { definite, ...all } = structures(20, complex);
      return Object.entries(all[family] ?? all.general).flatMap(([name, matrix]) => {
        const [{ declared, rows, coordinates, operator }, partners] = [formsOf(matrix), formsOf(definite)];
        return selections.flatMap((selection) =>
          (family === 'singular' ? [undefined] : [undefined, partners]).flatMap((masses) => {
            const expected = flatten(valuesAlone(rows, { ...selection, ...(masses && { b: masses.rows }) }));
            const title = `${method}, ${Object.keys(selection)[0] ?? 'all'}${masses ? ', b' : ''}, ${name}${complex ? ', complex' : ''}`;
            const call = (a, b) => (complex ? valuesAlone : withVectors)(a, { ...selection, method, ...(b && { b }) });
            return disagreements(title, call, { declared, rows, coordinates, operator }, masses, expected);
          }),
        );
      });
    });
    expect(faults).toEqual([]);
  });
});
