/** Sizes at which the singular value solvers change algorithm, as measured by `npm run bench`. Tests lower them. */
export const svdCrossovers = {
  /** Divide and conquer leaves bidiagonal matrices up to this order, at least 2, to the QR iteration. */
  leaf: 20,
  /** Columns and rows that are reduced between two updates of the rest of the matrix. */
  panel: 12,
  /** A matrix with more than this many rows per column is first reduced to a triangle. */
  tall: 1.6,
  /** Entries in a slab of such a matrix, which is to stay in the second-level cache. */
  slab: 32768,
  /** From this order on, a Hermitian or narrow band matrix goes to the symmetric solvers. */
  symmetric: 100,
  /** A band is narrow, and a selection is small, if the order is this many times as large. */
  narrow: 24,
  /** From this order on, `cond` finds the two ends of a sparse spectrum by iteration. */
  sparse: 600,
};
