// Sparse matrices of meshes, graphs, spins and texts.
import { type OperatorMatrix, type SparseMatrix, operator, sparse } from 'eigensolve';
import { listOf, normal, productOf, range, signed, uniform } from './numbers.js';

export type Add = (i: number, j: number, x: number) => void;

/** Repeated entries add up. */
export function assemble(rows: number, cols: number, entries: (add: Add) => void): SparseMatrix {
  const [row, col, value]: number[][] = [[], [], []];
  entries((i, j, x) => {
    row.push(i);
    col.push(j);
    value.push(x);
  });
  return sparse(rows, cols, { row, col, value });
}

/** The same matrix with nothing to factor. */
export function operatorOf({ rows, rowStart, col, value }: SparseMatrix): OperatorMatrix {
  return operator(rows, (x, y) => {
    for (let i = 0; i < rows; i++) {
      let sum = 0;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) sum += value[k] * x[col[k]];
      y[i] = sum;
    }
  });
}

/** The Laplacian of a box of nodes, fixed outside. A `drift` along each axis adds convection, which is unsymmetric. */
export function mesh(sides: number[], drift: number[] = sides.map(() => 0)): SparseMatrix {
  const n = productOf(sides);
  return assemble(n, n, (add) => {
    sides.forEach((side, axis) => {
      const stride = productOf(sides.slice(0, axis));
      for (let i = 0; i < n; i++) {
        add(i, i, 2);
        if (Math.floor(i / stride) % side === 0) continue;
        add(i, i - stride, -1 - drift[axis]);
        add(i - stride, i, -1 + drift[axis]);
      }
    });
  });
}

function addEdge(add: Add, i: number, j: number): void {
  add(i, i, 1);
  add(j, j, 1);
  add(i, j, -1);
  add(j, i, -1);
}

/** The Laplacian of a cycle: tridiagonal but for its corners, with double values. */
export const ring = (n: number) => assemble(n, n, (add) => range(n).forEach((i) => addEdge(add, i, (i + 1) % n)));

/** The Laplacian of a random graph of mean degree 6, whose factors fill in almost completely. */
export function randomGraph(n: number): SparseMatrix {
  const random = uniform(10);
  return assemble(n, n, (add) => {
    for (let k = 0; k < 3 * n; k++) addEdge(add, k % n, (k + 1 + Math.floor(random() * (n - 1))) % n);
  });
}

/** Five random entries a row, and a diagonal that sets the largest values apart. */
export function randomSparse(rows: number, cols = rows): SparseMatrix {
  const [position, entry] = [uniform(11), signed(13)];
  return assemble(rows, cols, (add) => {
    for (let i = 0; i < Math.min(rows, cols); i++) add(i, i, 8 / (1 + i / 8));
    for (let k = 0; k < 5 * rows; k++) add(k % rows, Math.floor(position() * cols), entry());
  });
}

/** The normalised Laplacian of the graph that joins each point of a cloud in 8 dimensions to its 10 nearest. */
export function neighbourGraph(n: number): SparseMatrix {
  const [dimensions, joined] = [8, 10];
  const x = listOf(n * dimensions, normal(14));
  const neighbours = range(n).map(() => new Set<number>());
  for (let i = 0; i < n; i++) {
    const nearest = range(joined).map(() => ({ j: 0, squares: Infinity }));
    for (let j = 0; j < n; j++) {
      let squares = 0;
      for (let d = 0; d < dimensions; d++) squares += (x[i * dimensions + d] - x[j * dimensions + d]) ** 2;
      if (j === i || squares >= nearest[joined - 1].squares) continue;
      nearest.splice(
        nearest.findIndex((other) => squares < other.squares),
        0,
        { j, squares },
      );
      nearest.pop();
    }
    for (const { j } of nearest) {
      neighbours[i].add(j);
      neighbours[j].add(i);
    }
  }
  return assemble(n, n, (add) => {
    neighbours.forEach((others, i) => {
      add(i, i, 1);
      for (const j of others) add(i, j, -1 / Math.sqrt(others.size * neighbours[j].size));
    });
  });
}

/** A Markov chain with five random moves from each state. Its rows sum to 1. */
export function markovChain(n: number): SparseMatrix {
  const random = uniform(15);
  return assemble(n, n, (add) => {
    for (let i = 0; i < n; i++) {
      const weights = listOf(5, random);
      const total = weights.reduce((sum, x) => sum + x);
      for (const weight of weights) add(i, Math.floor(random() * n), weight / total);
    }
  });
}

/** Heisenberg's ring of spins 1/2, in the sector where half of them are up. */
export function spinRing(spins: number): SparseMatrix {
  const states = range(1 << spins).filter((state) => state.toString(2).replaceAll('0', '').length === spins / 2);
  const positions = new Int32Array(1 << spins);
  states.forEach((state, i) => (positions[state] = i));
  return assemble(states.length, states.length, (add) => {
    states.forEach((state, i) => {
      for (let site = 0; site < spins; site++) {
        const bond = (1 << site) | (1 << ((site + 1) % spins));
        const aligned = (state & bond) === 0 || (state & bond) === bond;
        add(i, i, aligned ? 0.25 : -0.25);
        if (!aligned) add(i, positions[state ^ bond], 0.5);
      }
    });
  });
}

/** Weighted counts of words in documents of 100 words on 40 topics. The words follow Zipf's law. */
export function termsByDocuments(terms: number, documents: number): SparseMatrix {
  const random = uniform(16);
  return assemble(terms, documents, (add) => {
    for (let document = 0; document < documents; document++) {
      const topic = Math.floor(40 * random());
      for (let word = 0; word < 100; word++) {
        const rank = Math.floor(terms ** random()) - 1;
        add(random() < 0.5 ? rank : (rank + 211 * topic) % terms, document, Math.log(2 + rank) / 10);
      }
    }
  });
}
