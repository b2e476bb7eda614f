/** Sizes at which the general solvers change algorithm. Tests lower them. */
export const generalCrossovers = {
  /** Up to this order, one kernel solves the whole problem. */
  small: 24,
  /** From this order on, the Hessenberg reduction uses panels of reflectors instead of rotations. */
  blockedHessenberg: 64,
  /** From this order on, the QR iteration deflates early and sweeps with many shifts. At least 6. */
  multishift: 130,
};
