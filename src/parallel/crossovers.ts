/** Sizes below which sharing a job out among threads costs more in messages than it gains. */
export const parallelCrossovers = {
  /** A tridiagonal matrix is cut into parts of about this many rows, or more. */
  rows: 4000,
  /** A job with less input than a tridiagonal matrix of order 1000 has no product worth a helper. */
  teamBytes: 16_000,
  /** Parts per thread, since equal parts take unequal times. */
  partsPerThread: 4,
  /** Batches per thread in `map`. */
  batchesPerThread: 16,
  /** No matrix of a lower order is sliced. */
  sliceOrder: 200,
  /** A slice holds at least this many values. */
  sliceValues: 4,
  /** A slice takes at least this many nanoseconds, as `bisectionCost` estimates them. */
  sliceCost: 5e6,
  /** A thread gets several slices only if each is this large, so that the counts to reach its first value matter little. */
  spareSliceValues: 24,
  spareSliceCost: 1e8,
};
