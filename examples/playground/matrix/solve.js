// Chooses the verb for a matrix of unknown kind, and solves it in the pool.
import { explain } from 'eigensolve';
import { timed } from '../timing.js';

/** Above this order a symmetric matrix has its vectors found one at a time, as they are looked at. */
const ALL_VECTORS = 1500;
const LARGEST = 6;

const asComplex = (list) => (list.re ? list : { re: list });

function choose(matrix, rows, cols, options) {
  const explained = (verb) => ({ verb, explanation: explain(verb, matrix, options) });
  if (rows !== cols) return explained('svd');
  try {
    return explained(options.largest || rows <= ALL_VECTORS ? 'eigh' : 'eigvalsh');
  } catch (error) {
    if (error.code !== 'NOT_SYMMETRIC') throw error;
    return explained('eig');
  }
}

/** The sets of vectors in a result: one of eigenvectors, the left and right singular vectors, or none. */
function familiesOf({ vectors, left, right }, { rowLabels, colLabels }) {
  const family = (symbol, list, labels) => ({ symbol, vectors: list.map(asComplex), labels });
  if (left) return [family('u', left, rowLabels), family('v', right, colLabels)];
  return vectors ? [family('x', vectors, rowLabels ?? colLabels)] : [];
}

/** `result` is the verb's own. `values`, and the vectors in `families` and from `vectorsAt`, are `{ re, im? }`. */
export async function solve(pool, matrix, selection, control) {
  const rows = matrix.rows ?? asComplex(matrix.diag).re.length;
  const cols = matrix.cols ?? rows;
  const order = Math.min(rows, cols);
  const options = selection === 'largest' ? { largest: Math.min(LARGEST, order) } : {};
  const { verb, explanation } = choose(matrix, rows, cols, options);
  const { result: found, ms } = await timed(pool, control.signal, () => pool[verb](matrix, { ...options, ...control }));
  const result = verb === 'eigvalsh' ? { values: found } : found;
  const families = familiesOf(result, matrix);

  async function vectorsAt(k, { signal }) {
    const [from, position] =
      families.length > 0
        ? [families, k]
        : [familiesOf(await pool.eigh(matrix, { slice: [k, k + 1], signal }), matrix), 0];
    return from.map(({ symbol, labels, vectors }) => ({ symbol, labels, vector: vectors[position] }));
  }
  return { verb, options, explanation, order, ms, result, values: asComplex(result.values), families, vectorsAt };
}
