// Small models from engineering and physics, as lists of entries that can be rescaled and stored in any way.
import { banded, sparse } from 'eigensolve';
import { seededRandom } from '../../src/core/random.js';

/** A square matrix of order n whose entries [i, j, x] add up. */
export const matrix = (n, entries = []) => ({ n, entries });
export const listOf = (n, f) => Array.from({ length: n }, (_, i) => f(i));
export const mapEntries = (m, f) =>
  m &&
  matrix(
    m.n,
    m.entries.map(([i, j, x]) => [i, j, f(i, j, x)]),
  );
export const diagonal = (list) =>
  matrix(
    list.length,
    list.map((x, i) => [i, i, x]),
  );
export const sum = (...parts) =>
  matrix(
    parts[0].n,
    parts.flatMap((m) => m.entries),
  );

export function toRows({ n, entries }) {
  const rows = listOf(n, () => new Float64Array(n));
  for (const [i, j, x] of entries) rows[i][j] += x;
  return rows;
}

function toBanded({ n, entries }) {
  const side = (sign) =>
    listOf(
      entries.reduce((most, [i, j]) => Math.max(most, sign * (i - j)), 0),
      (k) => new Float64Array(n - k - 1),
    );
  const [diag, lower, upper] = [new Float64Array(n), side(1), side(-1)];
  for (const [i, j, x] of entries) (i === j ? diag : i > j ? lower[i - j - 1] : upper[j - i - 1])[Math.min(i, j)] += x;
  return banded(diag, lower, upper);
}

export const STORAGE = {
  rows: toRows,
  banded: toBanded,
  sparse: ({ n, entries }) =>
    sparse(n, n, { row: entries.map((e) => e[0]), col: entries.map((e) => e[1]), value: entries.map((e) => e[2]) }),
};

/** Calls `visit` for each pair of neighbours in a grid, of which the second comes later. */
function forEachEdge(nx, ny, visit) {
  for (let i = 0; i < nx * ny; i++) {
    if ((i + 1) % ny) visit(i, i + 1);
    if (i + ny < nx * ny) visit(i, i + ny);
  }
}

/** A net of springs of uneven stiffness, tied to the ground unless `free`. `drift` adds convection. */
export function membrane(nx, ny, seed, { free = false, drift = 0, uneven = 0.5 } = {}) {
  const random = seededRandom(seed);
  const { entries } = diagonal(listOf(nx * ny, (i) => (free || i >= ny ? 0 : 1)));
  forEachEdge(nx, ny, (i, j) => {
    const k = 1 + uneven * random();
    entries.push([i, i, k], [j, j, k], [i, j, -k * (1 - drift)], [j, i, -k * (1 + drift)]);
  });
  return matrix(nx * ny, entries);
}

/** The Laplacian of a grid with fixed edges, and its eigenvalues. */
export function laplacian(nx, ny) {
  const { entries } = diagonal(listOf(nx * ny, () => 4));
  forEachEdge(nx, ny, (i, j) => entries.push([i, j, -1], [j, i, -1]));
  const line = (m) => listOf(m, (k) => 4 * Math.sin((Math.PI * (k + 1)) / (2 * m + 2)) ** 2);
  return {
    a: matrix(nx * ny, entries),
    values: line(nx)
      .flatMap((x) => line(ny).map((y) => x + y))
      .sort((x, y) => x - y),
  };
}

/** Masses for such a net: 'consistent' couples neighbours, and 'massless' leaves every third node without one. */
export function masses(nx, ny, seed, kind) {
  if (kind === 'none') return undefined;
  const random = seededRandom(seed + 1);
  const { entries } = diagonal(listOf(nx * ny, (i) => (kind === 'massless' && i % 3 === 1 ? 0 : 1.5 + random() / 2)));
  if (kind === 'consistent') forEachEdge(nx, ny, (i, j) => entries.push([i, j, 0.15], [j, i, 0.15]));
  return matrix(nx * ny, entries);
}

/** The matrix without the rows and columns `held`. */
export function without(m, held) {
  if (!m) return undefined;
  let next = 0;
  const place = listOf(m.n, (i) => (held.includes(i) ? -1 : next++));
  return matrix(
    next,
    m.entries.filter(([i, j]) => place[i] >= 0 && place[j] >= 0).map(([i, j, x]) => [place[i], place[j], x]),
  );
}

/** Powers of two that span 2⁴⁰: at random, rising along the unknowns, or of two sizes. */
export function units(n, seed, kind) {
  const random = seededRandom(seed + 2);
  const exponent = {
    random: () => Math.round(20 * random()),
    rising: (i) => Math.round((40 * i) / n),
    mixed: (i) => (i % 3 ? 0 : 40),
  }[kind];
  return listOf(n, (i) => 2 ** exponent(i));
}

/** x′ = A·x for a damped membrane and one mode, growth ± i·frequency, which drives it. The feedback is 1e-9. */
export function flutter(nx, ny, growth, frequency, damping = 0.05) {
  const { n, entries } = laplacian(nx, ny).a;
  const [p, q] = [2 * n, 2 * n + 1];
  return matrix(2 * n + 2, [
    ...listOf(n, (i) => [i, n + i, 1]),
    ...entries.flatMap(([i, j, x]) => [
      [n + i, j, -x],
      [n + i, n + j, -damping * x],
    ]),
    ...[
      [p, p, growth],
      [q, q, growth],
      [p, q, frequency],
      [q, p, -frequency],
      [p, 5, 1e-9],
      [p - 7, p, 1e-3],
    ],
  ]);
}

/** Oseen flow in a box, on a staggered grid. The pressures have no mass, and one is pinned. */
export function flow(m, wind) {
  const speeds = 2 * m * (m - 1);
  const [a, n] = [[], speeds + m * m - 1];
  const add = (i, j, x) => i >= 0 && j >= 0 && a.push([i, j, x]);
  for (const c of [0, 1]) {
    const speed = (s, t) => (s < 1 || s >= m || t < 0 || t >= m ? -1 : (c * speeds) / 2 + (s - 1) * m + t);
    const pressure = (s, t) => (s + t === 0 ? -1 : speeds - 1 + (c ? t * m + s : s * m + t));
    for (let s = 1; s < m; s++) {
      for (let t = 0; t < m; t++) {
        const i = speed(s, t);
        add(i, i, -m * m * (t === 0 || t === m - 1 ? 5 : 4));
        for (const d of [-1, 1]) {
          add(i, speed(s + d, t), m * m - (c ? 0 : (wind * d * m) / 2));
          add(i, speed(s, t + d), m * m - (c ? (wind * d * m) / 2 : 0));
        }
        for (const [k, x] of [
          [pressure(s, t), m],
          [pressure(s - 1, t), -m],
        ]) {
          add(i, k, x);
          add(k, i, x);
        }
      }
    }
  }
  return { a: matrix(n, a), b: diagonal(listOf(n, (i) => +(i < speeds))), finite: speeds - (m * m - 1) };
}

/** Each node has `degree` arcs to others, of weight 1 or, for a Markov chain, of weights that add up to 1. */
export function digraph(n, degree, seed, markov = false) {
  const random = seededRandom(seed);
  const arcs = (i) => {
    const weights = listOf(degree, () => (markov ? 1.1 + random() : 1));
    const total = markov ? weights.reduce((x, y) => x + y) : 1;
    return weights.map((w) => [i, Math.floor(((random() + 1) / 2) * n), w / total]);
  };
  return matrix(n, listOf(n, arcs).flat());
}

/** Hydrogen's s states on a logarithmic grid from e^start to 30. The exact levels are −1/2k². */
export function hydrogen(n, start, stencil, symmetric) {
  const h = (Math.log(30) - start) / (n - 1);
  const r = listOf(n, (i) => Math.exp(start + i * h));
  const { entries } = diagonal(r.map((x) => 0.125 / x / x - 1 / x));
  for (let i = 0; i < n; i++) {
    for (let j = Math.max(0, i - stencil.length + 1); j < Math.min(n, i + stencil.length); j++)
      entries.push([i, j, stencil[Math.abs(i - j)] / (h * h) / (r[i] * r[symmetric ? j : i])]);
  }
  return matrix(n, entries);
}
