/** Sizes at which the tridiagonal solvers change algorithm, as measured by `npm run bench`. Tests lower them. */
export const tridiagonalCrossovers = {
  /** Whole spectra up to this order use QL. */
  ql: 24,
};
