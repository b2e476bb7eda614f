export const listOf = (length, entry) => Float64Array.from({ length }, (_, i) => entry(i));

export const rowsOf = (n, entry) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
