/** Sizes at which the singular value solvers change algorithm. Tests lower them. */
export const svdCrossovers = {
  /** Divide and conquer leaves bidiagonal matrices up to this order, at least 2, to the QR iteration. */
  leaf: 24,
  /** Up to this order, a whole bidiagonal matrix is solved in kernels, with its vectors from the QR iteration. */
  small: 48,
  /** A matrix with up to this many entries is reduced one reflector at a time. */
  unblocked: 20000,
  /** From this order on, the vectors of well separated values come from inverse iteration. */
  separated: 256,
  /** Columns and rows that are reduced between two updates of the rest of the matrix. */
  panel: 8,
  /** A matrix with more than this many rows per column is first reduced to a triangle. */
  tall: 1.6,
  /** Entries in a slab of such a matrix, which is to stay in the second-level cache. */
  slab: 32768,
  /** From this order on, a Hermitian or narrow band matrix goes to the symmetric solvers. */
  symmetric: 100,
  /** A band is narrow if the order is this many times its width. */
  narrow: 50,

  /** A narrow band gives vectors without becoming dense if the order is this many times their number. */
  few: 10,
  /** From this order on, `cond` finds the two ends of a sparse spectrum by iteration. */
  sparse: 600,
};
