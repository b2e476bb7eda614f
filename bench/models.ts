// Seeded matrices of every structure, with the kinds of spectrum that decide which method wins.
import { type SparseMatrix, banded, dense, exponentialCovariance, sparse, tridiagonal } from 'eigensolve';

/** Uniform numbers in (−1, 1), from Marsaglia's xorshift. */
function uniform(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
}

const filled = (length: number, entry: (i: number) => number) => Float64Array.from({ length }, (_, i) => entry(i));

/** Legendre's Jacobi matrix. Its vectors fill the whole length, so little deflates. */
export function legendre(n: number) {
  return tridiagonal(
    new Float64Array(n),
    filled(n - 1, (k) => (k + 1) / Math.sqrt(4 * (k + 1) ** 2 - 1)),
  );
}

/** Copies of Wilkinson's matrix of order 21, weakly joined: the values come in tight clusters. */
export function gluedWilkinson(n: number) {
  return tridiagonal(
    filled(n, (i) => Math.abs((i % 21) - 10)),
    filled(n - 1, (i) => (i % 21 === 20 ? 1e-8 : 1)),
  );
}

export function randomTridiagonal(n: number, { symmetric = true } = {}) {
  const random = uniform(1);
  return tridiagonal(filled(n, random), filled(n - 1, random), symmetric ? undefined : filled(n - 1, random));
}

export function randomBidiagonal(n: number) {
  const random = uniform(2);
  return banded(filled(n, random), [], [filled(n - 1, random)]);
}

const diagonals = (n: number, width: number, entry: (k: number) => number) =>
  Array.from({ length: width }, (_, k) => filled(n - k - 1, () => entry(k)));

/** `width` off-diagonals on each side. */
export function randomBand(n: number, width: number, { symmetric = true } = {}) {
  const random = uniform(3);
  return banded(filled(n, random), diagonals(n, width, random), symmetric ? undefined : diagonals(n, width, random));
}

/** The stiffness of a strip, `width` nodes across: positive definite, with its lowest values close together. */
export function stripStiffness(n: number, width: number) {
  return banded(
    filled(n, () => 4),
    diagonals(n, width, (k) => (k === 0 || k === width - 1 ? -1 : 0)),
  );
}

/** A positive definite band, to serve as B. */
export function bandMass(n: number, width: number) {
  const random = uniform(4);
  return banded(
    filled(n, () => 2 + random() / 2),
    diagonals(n, width, () => random() / (2 * width)),
  );
}

/** A quasiseparable matrix whose values decay as 1/k². */
export function covariance(n: number) {
  return exponentialCovariance(
    filled(n, (i) => i / n),
    { correlationLength: 0.3 },
  );
}

function symmetricDense(n: number, entry: (i: number, j: number) => number) {
  const data = new Float64Array(n * n);
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) data[i * n + j] = data[j * n + i] = entry(i, j);
  return dense(data, { rows: n, cols: n });
}

export function randomDense(rows: number, cols = rows) {
  return dense(filled(rows * cols, uniform(5)), { rows, cols });
}

export const randomSymmetric = (n: number) => symmetricDense(n, uniform(6));

/** Five clusters of values, each about 1e-6 wide. */
export function clusteredSymmetric(n: number) {
  const random = uniform(7);
  return symmetricDense(n, (i, j) => (i === j ? 1 + (i % 5) : 0) + (1e-6 * random()) / Math.sqrt(n));
}

/** A positive definite dense matrix, to serve as B. */
export function denseMass(n: number) {
  const random = uniform(8);
  return symmetricDense(n, (i, j) => (i === j ? 2 : random() / Math.sqrt(n)));
}

/** The Gaussian kernel between two clouds of points in space, or within one. Its values decay quickly. */
export function kernel(n: number, { symmetric = true } = {}) {
  const x = filled(3 * n, uniform(9));
  const y = symmetric ? x : x.map((entry, i) => entry + 0.05 * Math.sin(i));
  const data = filled(n * n, (at) => {
    const [i, j] = [3 * Math.floor(at / n), 3 * (at % n)];
    return Math.exp(-((x[i] - y[j]) ** 2 + (x[i + 1] - y[j + 1]) ** 2 + (x[i + 2] - y[j + 2]) ** 2));
  });
  return dense(data, { rows: n, cols: n });
}

type Add = (i: number, j: number, x: number) => void;

function assemble(rows: number, cols: number, entries: (add: Add) => void): SparseMatrix {
  const [row, col, value]: number[][] = [[], [], []];
  entries((i, j, x) => void (row.push(i), col.push(j), value.push(x)));
  return sparse(rows, cols, { row, col, value });
}

function addEdge(add: Add, i: number, j: number): void {
  add(i, i, 1);
  add(j, j, 1);
  add(i, j, -1);
  add(j, i, -1);
}

/** The Laplacian of a cycle: tridiagonal but for its corners, with double values. */
export function ring(n: number): SparseMatrix {
  return assemble(n, n, (add) => {
    for (let i = 0; i < n; i++) addEdge(add, i, (i + 1) % n);
  });
}

/** The Laplacian of a box of nodes, fixed outside. A `drift` adds convection, which makes it unsymmetric. */
export function mesh(sides: number[], drift = 0): SparseMatrix {
  const n = sides.reduce((product, side) => product * side);
  return assemble(n, n, (add) => {
    let stride = 1;
    for (const side of sides) {
      for (let i = 0; i < n; i++) {
        add(i, i, 2);
        if (Math.floor(i / stride) % side === 0) continue;
        add(i, i - stride, -1 - drift);
        add(i - stride, i, -1 + drift);
      }
      stride *= side;
    }
  });
}

const randomIndex = (random: () => number, n: number) => Math.floor(((random() + 1) / 2) * n);

/** The Laplacian of a random graph of mean degree 6, whose factors fill in almost completely. */
export function randomGraph(n: number): SparseMatrix {
  const random = uniform(10);
  return assemble(n, n, (add) => {
    for (let k = 0; k < 3 * n; k++) addEdge(add, k % n, (k + 1 + randomIndex(random, n - 1)) % n);
  });
}

/** Five random entries a row, and a diagonal that sets the largest values apart. */
export function randomSparse(rows: number, cols = rows): SparseMatrix {
  const random = uniform(11);
  return assemble(rows, cols, (add) => {
    for (let i = 0; i < Math.min(rows, cols); i++) add(i, i, 8 / (1 + i / 8));
    for (let k = 0; k < 5 * rows; k++) add(k % rows, randomIndex(random, cols), random());
  });
}

/** The product with a real sparse matrix, as `operator` takes it. */
export function productWith({ rows, rowStart, col, value }: SparseMatrix) {
  return (x: Float64Array, y: Float64Array): void => {
    for (let i = 0; i < rows; i++) {
      let sum = 0;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) sum += value[k] * x[col[k]];
      y[i] = sum;
    }
  };
}
