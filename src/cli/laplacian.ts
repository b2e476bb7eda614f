// A graph's Laplacian, L = D − A, where D holds the sums of the rows of the adjacency matrix A.
import { sparse } from '../index.js';
import type { FileMatrix } from '../io/index.js';
import { shapeOf, toDense } from '../io/stored.js';
import type { Entries } from '../io/types.js';

function realPart(entries: Entries): Float64Array {
  if ('re' in entries) throw new Error('--laplacian needs real weights, but these are complex');
  return entries;
}

/** Calls `visit` with each weight that is not zero. */
function forEachEdge(graph: FileMatrix, visit: (i: number, j: number, weight: number) => void): void {
  if (graph.kind === 'sparse') {
    const { rows, rowStart, col } = graph;
    const weights = realPart(graph.value);
    for (let i = 0; i < rows; i++) for (let k = rowStart[i]; k < rowStart[i + 1]; k++) visit(i, col[k], weights[k]);
  } else {
    const { cols, data } = toDense(graph);
    realPart(data).forEach((weight, k) => weight !== 0 && visit(Math.floor(k / cols), k % cols, weight));
  }
}

/** Whether a matrix that was read with no layout is surely one of adjacency, and no short list of edges. */
export function isAdjacency(matrix: FileMatrix): boolean {
  const { rows, cols } = shapeOf(matrix);
  if (matrix.kind !== 'dense') return true;
  if (rows !== cols || rows > 3 || matrix.rowLabels) return rows === cols;
  let hasLoop = false;
  forEachEdge(matrix, (i, j) => (hasLoop ||= i === j));
  return !hasLoop;
}

/** An edge from a node to itself adds as much to D as to A, and is left out. */
export function laplacianOf(graph: FileMatrix): FileMatrix {
  const { rows, cols } = shapeOf(graph);
  if (rows !== cols) throw new Error(`--laplacian needs edges or a square matrix, but this is ${rows}×${cols}`);
  const row = Array.from({ length: rows }, (_, i) => i);
  const [col, value] = [[...row], row.map(() => 0)];
  forEachEdge(graph, (i, j, weight) => {
    if (i === j) return;
    row.push(i);
    col.push(j);
    value.push(-weight);
    value[i] += weight;
  });
  const { rowLabels, colLabels } = graph;
  return { ...sparse(rows, cols, { row, col, value }), rowLabels, colLabels };
}
