// Solves a matrix of unknown kind in the pool.

/** Above this order a symmetric matrix has its vectors found one at a time, as they are looked at. */
const ALL_VECTORS = 1500;
const LARGEST = 6;

const asComplex = (list) => (list.re ? list : { re: list });

/** `result` is the verb's own; `values` and what `vectorAt(k, control)` resolves with are `{ re, im? }`. */
export async function solve(pool, matrix, selection, control) {
  const order = matrix.rows ?? asComplex(matrix.diag).re.length;
  const options = { ...control, ...(selection === 'largest' && { largest: Math.min(LARGEST, order) }) };
  const complete = (verb, result) => ({
    verb,
    order,
    result,
    values: asComplex(result.values),
    vectorAt: async (k, { signal }) =>
      asComplex(result.vectors?.[k] ?? (await pool.eigh(matrix, { slice: [k, k + 1], signal })).vectors[0]),
  });
  try {
    if (selection === 'largest' || order <= ALL_VECTORS) return complete('eigh', await pool.eigh(matrix, options));
    return complete('eigvalsh', { values: await pool.eigvalsh(matrix, options) });
  } catch (error) {
    if (error.code !== 'NOT_SYMMETRIC') throw error;
    return complete('eig', await pool.eig(matrix, options));
  }
}
