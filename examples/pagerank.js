// PageRank of 50,000 pages. The Google matrix is dense, so it is given as an operator and never stored.
import { eig, operator } from 'eigensolve';

const n = 50_000;
const damping = 0.85;
let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

// Each page has up to seven links, and early pages attract most of them.
const links = Array.from({ length: n }, () =>
  Array.from({ length: Math.floor(8 * random()) }, () => Math.floor(n * random() ** 3)),
);

// A surfer follows a link, or else jumps to any page; from a page without links, always.
const google = operator(n, (x, y) => {
  let jumping = 0;
  links.forEach((targets, page) => {
    jumping += targets.length > 0 ? (1 - damping) * x[page] : x[page];
    for (const target of targets) y[target] += (damping * x[page]) / targets.length;
  });
  for (let page = 0; page < n; page++) y[page] += jumping / n;
});

const { values, vectors, residuals, products } = eig(google, { largest: 1, tolerance: 1e-10 });
const total = vectors[0].re.reduce((sum, x) => sum + x);
const ranks = Array.from(vectors[0].re, (x, page) => ({ page, rank: x / total })).sort((p, q) => q.rank - p.rank);

console.log(`eigenvalue ${values.re[0].toFixed(9)}, residual ${residuals[0].toExponential(1)}, ${products} products`);
for (const { page, rank } of ranks.slice(0, 5)) console.log(`page ${page}: ${(100 * rank).toFixed(3)}%`);
