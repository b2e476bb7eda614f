/** Sizes at which the iterative solvers take or leave a problem. Tests change them. */
export const krylovCrossovers = {
  /** Under 'auto', a sparse matrix up to this order goes to the dense solvers. */
  denseOrder: 200,
  /** The same for an operator, whose products may be dear. */
  denseOperatorOrder: 40,
  /** So does a selection of more than this share of the spectrum, up to `reachOrder`. */
  denseShare: 1 / 8,
  reachOrder: 8000,
  /** Up to this order the dense solvers take over, under 'auto', from an iteration that stalls. */
  fallbackOrder: 3000,
  /** From this order on, a few of the largest values of a dense general matrix are worth an iteration. */
  fullOrder: 500,
  /** An operator up to this order is written out, column by column, when it has to be factored. */
  sampledOrder: 2048,
  /** Products spent on an end of the spectrum before a factorisation is considered. */
  probeProducts: 16,
  /** A factorisation may take this many times the flops of the products spent so far. */
  factorWorth: 120,
};
