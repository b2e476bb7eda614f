// The transversal of a matrix with the least total cost, by shortest augmenting paths (the Hungarian method).

/** costs[i][j] ≥ rows[i] + columns[j] throughout, with equality at (rowOf[j], j). */
export interface Transversal {
  rowOf: Int32Array;
  rows: Float64Array;
  columns: Float64Array;
}

/** `cost` may be infinite. Returns undefined if every transversal meets such an entry. */
export function cheapestTransversal(n: number, cost: (i: number, j: number) => number): Transversal | undefined {
  // Each search starts from an extra column, n, which holds the row that is being added.
  const [rowOf, previous] = [new Int32Array(n + 1).fill(-1), new Int32Array(n)];
  const [rows, columns] = [new Float64Array(n), new Float64Array(n + 1)];
  for (let added = 0; added < n; added++) {
    const [slack, reached] = [new Float64Array(n + 1).fill(Infinity), new Uint8Array(n + 1)];
    let last = n;
    for (rowOf[n] = added; rowOf[last] >= 0;) {
      reached[last] = 1;
      const i = rowOf[last];
      let [next, step] = [-1, Infinity];
      for (let j = 0; j < n; j++) {
        if (reached[j]) continue;
        const excess = cost(i, j) - rows[i] - columns[j];
        if (excess < slack[j]) [slack[j], previous[j]] = [excess, last];
        // Among equals, a free column ends the search.
        if (slack[j] < step || (slack[j] === step && rowOf[j] < 0)) [next, step] = [j, slack[j]];
      }
      if (step === Infinity) return undefined;
      for (let j = 0; j <= n; j++) {
        if (!reached[j]) slack[j] -= step;
        else [rows[rowOf[j]], columns[j]] = [rows[rowOf[j]] + step, columns[j] - step];
      }
      last = next;
    }
    for (; last < n; last = previous[last]) rowOf[last] = rowOf[previous[last]];
  }
  return { rowOf: rowOf.subarray(0, n), rows, columns: columns.subarray(0, n) };
}
