import fc from 'fast-check';

/** Crossovers that send even a small matrix through merges and the multipole tree. */
export const SMALL_CROSSOVERS = {
  ql: 3,
  bisectionWorth: 6,
  block: 2,
  blockVectors: 3,
  separatedFrom: 3,
  direct: 12,
  leaf: 12,
};

const entries = [
  fc.integer({ min: -2, max: 2 }),
  fc.integer({ min: -1e6, max: 1e6 }).map((k) => k / 999_983),
  fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -20, max: 0 })).map(([m, k]) => m * 10 ** k),
  fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -300, max: 299 })).map(([m, k]) => m * 10 ** k),
];

/** Matrices of small integers, of even entries, and of entries that differ widely in size. */
export const anyTridiagonal = fc
  .oneof(...entries.map((entry) => fc.array(fc.tuple(entry, entry), { minLength: 1, maxLength: 70, size: 'max' })))
  .map((rows) => ({
    diag: Float64Array.from(rows, ([d]) => d),
    offDiag: Float64Array.from(rows.slice(1), ([, e]) => e),
  }));
