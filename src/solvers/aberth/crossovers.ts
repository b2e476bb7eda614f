/** Where `'auto'` leaves QR, as measured by `npm run bench`. Tests lower them. */
export const homotopyCrossovers = {
  /** The least order at which a tridiagonal matrix is tried with the symmetric solver. */
  symmetrizable: 4,
  /** The least order of a tridiagonal matrix for split-and-merge. */
  tridiagonal: 50,
  /** A smaller one goes there too if it is this far from normal, since QR would lose as many digits. */
  imbalance: 1000,
  /** A wider band needs this order for each entry that a step of elimination updates. */
  bandPerEntry: 30,
  /** With vectors or a guess, both are lower by this factor. */
  warmShare: 0.5,
  /** Above these orders, a few values are left to Arnoldi's method. */
  nearest: 500,
  outermost: 4000,
  /** Under `'split-and-merge'`, a band with more entries per step than this share of its order goes to Hessenberg form. */
  bandShare: 1 / 8,
  /** A sparse matrix with more subdiagonals than this is factored as a sparse one. */
  sparseWidth: 24,
  /** Up to this order `errorBounds` writes out an operator or a quasiseparable matrix, for sharper bounds. */
  writtenOut: 300,
  /** The most flops for one round of the sparse factorisations that confirm gaps. */
  countingFlops: 2e10,
};
