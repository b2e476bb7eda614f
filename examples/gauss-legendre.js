// The nodes of Gauss-Legendre quadrature are the eigenvalues of a symmetric tridiagonal matrix.
// Usage: node examples/gauss-legendre.js [n]
import { backend, eigvalsh, tridiagonal } from 'eigensolve';

const n = Number(process.argv[2] ?? 100_000);
const diag = new Float64Array(n);
const offDiag = Float64Array.from({ length: n - 1 }, (_, i) => (i + 1) / Math.sqrt(4 * (i + 1) ** 2 - 1));

const start = performance.now();
const nodes = eigvalsh(tridiagonal(diag, offDiag));
const seconds = (performance.now() - start) / 1000;

/** Newton's step Pₙ(x)/Pₙ′(x), from Legendre's recurrence: the distance from x to the true node. */
function distanceToNode(x) {
  let [before, now] = [1, x];
  for (let k = 2; k <= n; k++) {
    const next = ((2 * k - 1) * x * now - (k - 1) * before) / k;
    before = now;
    now = next;
  }
  return Math.abs((now * (x - 1) * (x + 1)) / (n * (x * now - before)));
}

const sample = Array.from({ length: 101 }, (_, k) => nodes[Math.round((k * (n - 1)) / 100)]);
const error = Math.max(...sample.map(distanceToNode));

console.log(`${n.toLocaleString('en')} Gauss-Legendre nodes in ${seconds.toFixed(2)} s (backend: ${backend})`);
console.log(`first and last: ${nodes[0]}, ${nodes[n - 1]}`);
console.log(`largest error at ${sample.length} evenly spread nodes: ${error.toExponential(1)}`);
