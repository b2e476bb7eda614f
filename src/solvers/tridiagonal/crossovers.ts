/** Sizes at which the tridiagonal solvers change algorithm, measured with `npm run bench -- crossovers`. */
export const tridiagonalCrossovers = {
  /** Whole spectra up to this order use QL. */
  ql: 12,
  /** Bisection finds this many values, times (log₂ n)², in the time of one divide and conquer. */
  bisectionWorth: 9.5,
  /** Starting bisection on a block costs as much as counting this many rows for one value. */
  bisectionSetup: 600,
  /** Inverse iteration is chosen for up to this share of the vectors. */
  inverseIterationShare: 0.1,
  /** Above this order it is chosen for all of them too, if each overlaps at most so many earlier ones on average. */
  separatedFrom: 44,
  separatedOverlaps: 24,
  /** From this order on, more overlaps are allowed. */
  overlapsGrowFrom: 400,
  /** In a matrix that deflates well, only for up to this share. */
  separatedShare: 0.4,
  /** With vectors, matrices and blocks of up to this many rows are solved by QL. */
  blockVectors: 32,
  /** For values alone, divide and conquer solves blocks of up to this many rows by QL. */
  block: 10,
  /** Secular equations with more poles use the multipole method. At least `leaf`. */
  direct: 280,
  /** The most poles in a leaf of the multipole tree, from 12 to 126. */
  leaf: 48,
};
