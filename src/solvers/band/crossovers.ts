/** Where the band and quasiseparable solvers change algorithm, as measured by `npm run bench`. Tests change them. */
export const bandCrossovers = {
  /** Up to this order the dense solver is quicker whatever the structure. */
  denseOrder: 24,
  /** Nanoseconds per n³ for the dense solver's values. */
  denseCost: 0.15,
  /** Nanoseconds per rotation of bulge chasing, besides those that grow with the bandwidth. */
  rotationCost: 14,
  /** Up to this order, the dense solver decides by ranks which eigenvalues are infinite when counting cannot. */
  rankOrder: 1500,
  /** A few values of a `sparse` matrix with more off-diagonals than this are left to the iterative methods. */
  sparseWidth: 16,
};
