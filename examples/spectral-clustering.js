// Finds four planted communities in a graph of 20,000 nodes, from the top eigenvectors of its normalised adjacency matrix.
import { eigh, sparse } from 'eigensolve';

const n = 20_000;
const groups = 4;
let seed = 1;
const randomBelow = (limit) => (seed = (seed * 48271) % 2147483647) % limit;

// Node i belongs to group i % 4. It draws six edges, and five in six stay inside its group.
const [row, col, degree] = [[], [], new Float64Array(n)];
for (let i = 0; i < n; i++) {
  for (let edge = 0; edge < 6; edge++) {
    const j = edge === 0 ? randomBelow(n) : groups * randomBelow(n / groups) + (i % groups);
    row.push(i, j);
    col.push(j, i);
    degree[i]++;
    degree[j]++;
  }
}
const value = row.map((i, k) => 1 / Math.sqrt(degree[i] * degree[col[k]]));
const { values, vectors, products } = eigh(sparse(n, n, { row, col, value }), { highest: groups, tolerance: 1e-6 });

// Each node becomes a direction in four dimensions. The communities point in nearly orthogonal ones.
const directions = Array.from({ length: n }, (_, i) => {
  const point = vectors.map((vector) => vector[i]);
  return point.map((x) => x / Math.hypot(...point));
});
const cosine = (p, q) => p.reduce((sum, x, k) => sum + x * q[k], 0);
const likeness = (p, others) => Math.max(...others.map((q) => cosine(p, q)));
const centres = [directions[0]];
while (centres.length < groups) {
  centres.push(directions.reduce((far, p) => (likeness(p, centres) < likeness(far, centres) ? p : far)));
}

const table = centres.map(() => Array(groups).fill(0));
directions.forEach((p, i) => {
  const cosines = centres.map((centre) => cosine(p, centre));
  table[cosines.indexOf(Math.max(...cosines))][i % groups]++;
});
console.log(`eigenvalues ${Array.from(values, (x) => x.toFixed(4)).join(', ')}, from ${products} products`);
table.forEach((counts, k) => console.log(`cluster ${k} holds ${counts.join(', ')} nodes of the planted groups`));
