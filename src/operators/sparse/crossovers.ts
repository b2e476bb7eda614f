/** Sizes at which the sparse factorisation changes its ways. Tests lower them. */
export const sparseCrossovers = {
  /** Pivots that are eliminated before the rest of a front is updated. */
  panel: 40,
  /** Updates of at least this order go through the matrix-product kernel. */
  packedUpdate: 32,
  /** A row with more than this many times √n entries is left out of the ordering and comes last. */
  denseRow: 10,
  /** A domain of up to this many variables is not dissected. */
  domain: 300,
  /** Dissection is tried if a factorisation by minimum degree takes this many times as long as the ordering. */
  dissectionWorth: 2,
  /** Two fronts merge if the result stores at most this many zeros, or few for its size. */
  mergedZeros: 32,
  /** The most pivots that are delayed to wait for one and the same variable, their only neighbour. */
  delayedLeaves: 256,
};
