// One matrix in every form that can hold it.
import { banded, dense, operator, quasiseparable, sparse, toRows, tridiagonal } from 'eigensolve';
import { adjointOf, build, fromColumns, fromMatrix, seededRandom, times, toMatrix } from '../support/reference.js';

const entries = (re, im) => (im ? { re, im } : re);

function asOperator(a) {
  const product = (matrix) => (x, y) => {
    const { re, im } = times(matrix, fromColumns([x], matrix.cols));
    (y.re ?? y).set(re);
    y.im?.set(im);
  };
  return operator([a.rows, a.cols], product(a), { complex: !!a.im, adjoint: product(adjointOf(a)) });
}

function asSparse({ rows, cols, re, im }, compressed) {
  const stored = [...re.keys()].filter((k) => re[k] !== 0 || im?.[k]);
  const value = entries(
    stored.map((k) => re[k]),
    im && stored.map((k) => im[k]),
  );
  const [row, col] = [stored.map((k) => Math.floor(k / cols)), stored.map((k) => k % cols)];
  const rowStart = Array.from({ length: rows + 1 }, (_, i) => row.filter((r) => r < i).length);
  return sparse(rows, cols, compressed ? { rowStart, col, value } : { row, col, value });
}

/** The forms of `matrix`, itself among them as `declared`. */
export function formsOf(matrix) {
  const a = fromMatrix(matrix);
  const byColumns = adjointOf(a);
  return {
    declared: matrix,
    rows: toRows(matrix),
    dense: toMatrix(a),
    columns: dense(
      entries(
        byColumns.re,
        byColumns.im?.map((x) => -x),
      ),
      { rows: a.rows, cols: a.cols, order: 'column' },
    ),
    coordinates: asSparse(a, false),
    compressed: asSparse(a, true),
    operator: asOperator(a),
  };
}

/** Random matrices of each structure. */
export function structures(n, complex, seed = 1) {
  const random = seededRandom(seed);
  const reals = (length, mean = 0) => Float64Array.from({ length: Math.max(0, length) }, () => mean + random());
  const list = (length) => entries(reals(length), complex && reals(length));
  const full = build(n, n, () => (complex ? [random(), random()] : random()));
  return {
    hermitian: {
      tridiagonal: tridiagonal(reals(n), list(n - 1)),
      band: banded(reals(n), [list(n - 1), list(n - 2)]),
      quasiseparable: quasiseparable({ diag: reals(n), p: list(n), q: list(n), transition: list(n) }),
    },
    general: {
      'unsymmetric tridiagonal': tridiagonal(list(n), list(n - 1), list(n - 1)),
      'unsymmetric band': banded(list(n), [list(n - 1)], [list(n - 1), list(n - 2)]),
      full: toMatrix(full),
    },
    definite: tridiagonal(reals(n, 5), list(n - 1)),
  };
}
