// The 21 kinds of symmetric matrix that LAPACK tests its solvers on, as reference matrices.
import { EPS } from './expect.js';
import * as ref from './reference.js';

export const HUGE = Math.sqrt(Number.MAX_VALUE) * EPS;
export const TINY = Math.sqrt(2 ** -1022) / EPS;

/** From 1 down to ε. */
const SPECTRA = {
  even: (t) => 1 - t * (1 - EPS),
  geometric: (t) => EPS ** t,
  clustered: (t) => (t === 0 ? 1 : EPS),
};

const spectrumOf = (shape, n) => Array.from({ length: n }, (_, i) => SPECTRA[shape](i / Math.max(1, n - 1)));
const withSigns = (values, random) => values.map((x) => (random() < 0 ? -x : x));
const known = (a, values) => ({ a, values: Float64Array.from(values).sort() });

function diagonal(shape) {
  return (n, random) => {
    const values = withSigns(spectrumOf(shape, n), random);
    return known(ref.diagonal(values), values);
  };
}

/** Q·D·Qᴴ, with one random reflection per row so that Q is full. */
export function withSpectrum(values, random, complex = false) {
  const n = values.length;
  let a = ref.diagonal(values);
  for (let k = 0; k < n; k++) {
    const v = ref.randomMatrix(n, 1, random, complex);
    const factor = -2 / ref.times(ref.adjointOf(v), v).re[0];
    a = ref.combine(a, factor, ref.times(v, ref.times(ref.adjointOf(v), a)));
    a = ref.combine(a, factor, ref.times(a, v, ref.adjointOf(v)));
  }
  return ref.hermitianPart(a);
}

function rotated(shape, definite = false) {
  return (n, random, complex) => {
    const values = definite ? spectrumOf(shape, n) : withSigns(spectrumOf(shape, n), random);
    return known(withSpectrum(values, random, complex), values);
  };
}

const uniform = (n, random, complex) => ({ a: ref.hermitianPart(ref.randomMatrix(n, n, random, complex)) });

function dominant(n, random, complex) {
  const diag = spectrumOf('geometric', n);
  const link = (i) => 0.3 * Math.sqrt(diag[i] * diag[i + 1]) * random();
  const half = ref.build(n, n, (i, j) =>
    i === j ? diag[i] : i !== j + 1 ? 0 : complex ? [link(j), link(j)] : link(j),
  );
  return { a: ref.hermitianPart(half) };
}

const times = (factor, make) => (n, random, complex) => {
  const { a, values } = make(n, random, complex);
  return { a: ref.scaled(a, factor), values: values?.map((x) => x * factor) };
};

const TYPES = {
  zero: (n) =>
    known(
      ref.build(n, n, () => 0),
      Array(n).fill(0),
    ),
  identity: (n) => known(ref.identity(n), Array(n).fill(1)),
  'diagonal, even': diagonal('even'),
  'diagonal, geometric': diagonal('geometric'),
  'diagonal, clustered': diagonal('clustered'),
  'diagonal, huge': times(HUGE, diagonal('even')),
  'diagonal, tiny': times(TINY, diagonal('even')),
  even: rotated('even'),
  geometric: rotated('geometric'),
  clustered: rotated('clustered'),
  'even, huge': times(HUGE, rotated('even')),
  'even, tiny': times(TINY, rotated('even')),
  uniform,
  'uniform, huge': times(HUGE, uniform),
  'uniform, tiny': times(TINY, uniform),
  'definite, even': rotated('even', true),
  'definite, geometric': rotated('geometric', true),
  'definite, clustered': rotated('clustered', true),
  'definite, huge': times(HUGE, rotated('even', true)),
  'definite, tiny': times(TINY, rotated('even', true)),
  'dominant tridiagonal': dominant,
};

export const SYMMETRIC_TYPES = Object.keys(TYPES);

/** `{ a, values }`: a seeded matrix of the named type, and its ascending eigenvalues where they are known. */
export function symmetricOfType(type, n, complex = false, seed = 1) {
  const { a, values } = TYPES[type](n, ref.seededRandom(1000 * seed + n), complex);
  return { a: complex ? ref.asComplex(a) : a, values };
}
