// The 21 kinds of nonsymmetric matrix that LAPACK tests its solvers on, as reference matrices.
import { EPS } from '../support/expect.js';
import { HUGE, TINY } from '../support/matrix-types.js';
import * as ref from '../support/reference.js';

const graded = (size) => (n, random, complex) =>
  ref.build(n, n, (i, j) => {
    if (i !== j) return 0;
    const [modulus, angle] = [size(i / Math.max(1, n - 1)), Math.PI * random()];
    return complex ? [modulus * Math.cos(angle), modulus * Math.sin(angle)] : modulus * Math.sign(angle);
  });
const even = graded((t) => 1 - t * (1 - EPS));
const geometric = graded((t) => EPS ** t);
const clustered = graded((t) => (t === 0 ? 1 : EPS));

/** Random values; a real matrix has blocks [a b; −b a] among them. */
function paired(n, random, complex) {
  const d = ref.build(n, n, (i, j) => (i !== j ? 0 : complex ? [random(), random()] : random()));
  for (let i = 0; !complex && i + 1 < n; i += 3) {
    d.re[(i + 1) * (n + 1)] = d.re[i * (n + 1)];
    d.re[i * (n + 1) + 1] = random();
    d.re[i * (n + 1) + n] = -d.re[i * (n + 1) + 1];
  }
  return d;
}

function rotate(a, random, complex) {
  const q = ref.randomUnitary(a.rows, random, complex);
  return ref.times(q, a, ref.adjointOf(q));
}

/** X·T·X⁻¹, for a triangle T on the given diagonal and an X with this condition number. */
const similar = (diagonal, condition) => (n, random, complex) => {
  const d = diagonal(n, random, complex);
  const above = ref.build(n, n, (i, j) =>
    j <= i || d.re[j * n + i] !== 0 ? 0 : complex ? [random(), random()] : random(),
  );
  const stretch = (sign) => ref.build(n, n, (i, j) => (i === j ? condition ** ((sign * i) / Math.max(1, n - 1)) : 0));
  const a = rotate(
    ref.times(stretch(1), rotate(ref.combine(d, 1, above), random, complex), stretch(-1)),
    random,
    complex,
  );
  return ref.scaled(a, 1 / (ref.normOf(a) || 1));
};

const uniform = (n, random, complex) => ref.randomMatrix(n, n, random, complex);
const times = (factor, make) => (n, random, complex) => ref.scaled(make(n, random, complex), factor);
const ILL = 1 / Math.sqrt(EPS);

const TYPES = {
  zero: (n) => ref.build(n, n, () => 0),
  identity: (n) => ref.identity(n),
  'transposed Jordan block': (n) => ref.build(n, n, (i, j) => +(i === j || i === j + 1)),
  'diagonal, even': even,
  'diagonal, geometric': geometric,
  'diagonal, clustered': clustered,
  'diagonal, huge': times(HUGE, even),
  'diagonal, tiny': times(TINY, even),
  even: similar(even, 1),
  geometric: similar(geometric, 1),
  clustered: similar(clustered, 1),
  pairs: similar(paired, 1),
  'ill-conditioned, even': similar(even, ILL),
  'ill-conditioned, geometric': similar(geometric, ILL),
  'ill-conditioned, clustered': similar(clustered, ILL),
  'ill-conditioned, pairs': similar(paired, ILL),
  'ill-conditioned, huge': times(HUGE, similar(paired, ILL)),
  'ill-conditioned, tiny': times(TINY, similar(paired, ILL)),
  uniform,
  'uniform, huge': times(HUGE, uniform),
  'uniform, tiny': times(TINY, uniform),
};

export const GENERAL_TYPES = Object.keys(TYPES);

export function generalOfType(type, n, complex = false, seed = 1) {
  const a = TYPES[type](n, ref.seededRandom(1000 * seed + n), complex);
  return complex ? ref.asComplex(a) : a;
}
