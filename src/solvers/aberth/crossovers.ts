/** Where split-and-merge draws level with QR. `npm run bench -- planner` races the two on both sides. Tests lower them. */
export const aberthCrossovers = {
  /** The order for a tridiagonal matrix. */
  tridiagonal: 50,
  /** A wider band needs this order for each entry that a step of elimination updates. */
  bandPerEntry: 30,
  /** With vectors or a guess, both are lower by this factor. */
  warmShare: 0.5,
  /** A band with more entries for each step than both this number and this share of its order goes to Hessenberg form. */
  leastWork: 8,
  bandShare: 0.125,
};
