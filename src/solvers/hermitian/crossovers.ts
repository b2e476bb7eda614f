/** Sizes at which the dense symmetric solvers change algorithm. Tests lower them. */
export const denseCrossovers = {
  /** Up to this order, Jacobi's rotations cost less than setting up a reduction. */
  jacobi: 12,
  /** Columns that are reduced between two updates of the trailing matrix. */
  panel: 16,
};
