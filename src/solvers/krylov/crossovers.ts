/** Where the iterative solvers change their ways. Tests change them. */
export const krylovCrossovers = {
  /** An operator up to this order is written out, in 32 MB, when it has to be factored. */
  sampledOrder: 2048,
  /** Products spent on an end of the spectrum before a factorisation is considered: enough for a first residual. */
  probeProducts: 16,
  /** A sparse factorisation may take this many times the time spent so far. `npm run bench -- sparse` has jobs on both sides. */
  factorWorth: 12,
  /** Lanczos' method starts again on a polynomial that promises this gain in speed, while this many bits are lacking. */
  filterGain: 1.4,
  filterBits: 20,
};
