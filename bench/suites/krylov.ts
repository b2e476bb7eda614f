// A few eigenvalues of large sparse matrices, beside ARPACK and SuperLU through SciPy's eigsh.
import { type SparseMatrix, eigh, operator, sparse } from 'eigensolve';
import { seededRandom } from '../../src/core/random.js';
import { measure, report, reportFigure } from '../harness.js';
import { measureNative } from '../native.js';

const tolerance = 1e-10;

function symmetricMatrix(
  n: number,
  diagonal: number,
  weight: number,
  edges: (add: (i: number, j: number) => void) => void,
): SparseMatrix {
  const [row, col, value]: number[][] = [[], [], []];
  const put = (i: number, j: number, x: number) => void (row.push(i), col.push(j), value.push(x));
  for (let i = 0; diagonal && i < n; i++) put(i, i, diagonal);
  edges((i, j) => (put(i, j, weight), put(j, i, weight)));
  return sparse(n, n, { row, col, value });
}

/** The same matrix with nothing to factor. */
function productsOf({ rows, rowStart, col, value }: SparseMatrix) {
  return operator(rows, (x, y) => {
    for (let i = 0; i < rows; i++) {
      let sum = 0;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) sum += value[k] * x[col[k]];
      y[i] = sum;
    }
  });
}

function race(side: number, end: 'lowest' | 'highest', arguments_: string): void {
  const n = side * side;
  const a = symmetricMatrix(n, 4, -1, (add) => {
    for (let i = 0; i < n; i++) {
      if (i % side > 0) add(i, i - 1);
      if (i >= side) add(i, i - side);
    }
  });
  const line = (j: number) => 4 * Math.sin(((j + 1) * Math.PI) / (2 * side + 2)) ** 2;
  const all = Float64Array.from({ length: n }, (_, i) => line(i % side) + line(Math.floor(i / side))).sort();
  const exact = end === 'lowest' ? all.slice(0, 10) : all.slice(-10);
  const errorOf = (values: Float64Array) => Math.max(...exact.map((x, j) => Math.abs(values[j] - x))) / 8;
  const eigsh = measureNative(
    {
      inputs: { value: a.value, col: a.col, start: a.rowStart },
      setup: `a = sp.${end === 'lowest' ? 'csc' : 'csr'}_matrix((value, col.astype(np.int32), start.astype(np.int32)))`,
      call: `spl.eigsh(a, 10, tol=${tolerance}, ${arguments_})`,
      answer: 'np.sort(result[0])',
    },
    errorOf,
  );
  const ours = measure(() => eigh(a, { [end]: 10, tolerance }).values, errorOf);
  const peer = `eigsh, ${arguments_}`;
  report({
    job: `The 10 ${end} pairs of the ${side}×${side} grid Laplacian`,
    errorUnit: '‖A‖',
    ours,
    peers: { [peer]: eigsh },
    floors: { [peer]: 1 },
  });
  if (end === 'lowest') return;
  const free = measure(() => eigh(productsOf(a), { highest: 10, tolerance }).values, errorOf);
  report({ job: 'The same as an operator, by products alone', errorUnit: '‖A‖', ours: free, peers: { [peer]: eigsh } });
}

function randomGraph(n: number, edges: number): void {
  const random = seededRandom(1);
  const node = () => Math.floor(((random() + 1) / 2) * n);
  const a = symmetricMatrix(n, 0, 1, (add) => {
    for (let k = 0; k < edges; k++) add(node(), node());
  });
  const start = performance.now();
  let memory = 0;
  const before = process.memoryUsage().external;
  const onProgress = () => void (memory = Math.max(memory, process.memoryUsage().external - before));
  const { values, residuals = [], products } = eigh(a, { highest: 5, tolerance, onProgress });
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const residual = (Math.max(...residuals) / values[4]).toExponential(1);
  reportFigure(
    `The 5 highest pairs of a random graph with ${n} nodes and ${edges} edges`,
    `${seconds} s, ${products} products, residual ${residual}·‖A‖, ${Math.round(memory / 1e6)} MB of arrays`,
  );
}

race(300, 'lowest', 'sigma=0');
race(150, 'highest', "which='LA'");
randomGraph(1e6, 2.5e6);
