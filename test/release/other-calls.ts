// The constructors, and the verbs other than the six solving ones.
import { type Grid, callsOf } from './call.js';
import { KINDS, type Library, type Shape, list, matrixOf } from './matrices.js';

/** Q·M·Zᴴ, which is unique where its factors are not. */
function productOf({ toRows }: Library, ...factors) {
  const [q, m, z] = factors.map((factor) => {
    const rows = toRows(factor);
    return Array.isArray(rows) ? { re: rows, im: rows.map((row) => row.map(() => 0)) } : rows;
  });
  const n = q.re.length;
  const [re, im] = [new Float64Array(n * n), new Float64Array(n * n)];
  for (let at = 0; at < n * n; at++) {
    const [i, j] = [Math.floor(at / n), at % n];
    for (let k = 0; k < n; k++) {
      for (let l = 0; l < n; l++) {
        const x = q.re[i][k] * m.re[k][l] - q.im[i][k] * m.im[k][l];
        const y = q.re[i][k] * m.im[k][l] + q.im[i][k] * m.re[k][l];
        re[at] += x * z.re[j][l] + y * z.im[j][l];
        im[at] += y * z.re[j][l] - x * z.im[j][l];
      }
    }
  }
  return { re, im };
}

function callsOnKind(library: Library, shape: Shape) {
  const a = matrixOf(library, shape);
  const h = matrixOf(library, { ...shape, hermitian: true });
  const b = matrixOf(library, { kind: 'tridiagonal', rows: shape.rows, definite: true, seed: 1 });
  const factored = (result, middle: string, right = 'q') => ({
    ...result,
    product: productOf(library, result.q, result[middle], result[right]),
  });
  const unique = {
    toRows: () => library.toRows(a),
    countBelow: () => library.countBelow(h, 0.4),
    'countBelow, a list': () => library.countBelow(h, [-Infinity, -1, 2, Infinity]),
    'countBelow, b': () => library.countBelow(h, [0.4, 2], { b }),
    'eig, Hermitian': () => library.eig(h),
    'svd, Hermitian': () => library.svd(h),
    gaussQuadrature: () => library.gaussQuadrature(h, 2),
    polyeig: () => library.polyeig([a, h, b]),
    'polyeig, selected': () => library.polyeig([a, h, b], { largest: 2, left: true }),
    rank: () => [library.rank(a), library.rank(a, { cutoff: 0.5 })],
    pinv: () => library.pinv(a),
    nullSpace: () => library.nullSpace(a),
    norm: () => [undefined, 1, 2, 'inf', 'fro'].map((kind) => library.norm(a, kind)),
    cond: () => library.cond(a),
    characteristic: () => library.characteristic(a, 0.4),
    'characteristic, b': () => library.characteristic(a, { re: 0.4, im: 1 }, { b }),
    gershgorin: () => library.gershgorin(a),
    'gershgorin, columns': () => library.gershgorin(a, { by: 'columns' }),
    bendixson: () => library.bendixson(a),
    enclose: () => library.enclose(h, { lowest: 3 }),
  };
  const withResiduals = {
    refine: () => library.refine(a, { value: { re: 6, im: 0.1 } }),
    'refine, b': () => library.refine(h, { value: 4 }, { b }),
    'errorBounds, eigh': () => library.errorBounds(h, library.eigh(h)),
    'errorBounds, eig': () => library.errorBounds(a, library.eig(a)),
  };
  const factorisations = {
    tridiagonalize: () => factored(library.tridiagonalize(h), 't'),
    hessenberg: () => factored(library.hessenberg(a), 'h'),
    schur: () => factored(library.schur(a), 't'),
    'schur, first': () => factored(library.schur(a, { first: (re) => re < 0 }), 't'),
    qz: () => factored(library.qz(a, b), 's', 'z'),
  };
  return [
    ...callsOf(unique, { tolerance: 1e-11 }),
    ...callsOf(withResiduals, { typeOnly: ['gaps'], optional: [] }),
    ...callsOf(factorisations, { typeOnly: ['q', 'z', 'h', 's', 't', 'values', 'alpha', 'beta'] }),
  ];
}

function constructorCalls(library: Library) {
  const { eigh, toRows } = library;
  const times = [0.1, 0.4, 0.5, 1.3];
  const scale = (x, y) => x.forEach((entry, i) => (y[i] = Math.sqrt(i) * entry));
  const solve = (shift, x, y) => x.forEach((entry, i) => (y[i] = entry / (Math.sqrt(i) - shift)));
  return callsOf({
    'dense, by columns': () => library.dense([1, 2, 3, 4, 5, 6], { rows: 2, cols: 3, order: 'column' }),
    'tridiagonal, typed': () => library.tridiagonal(Float32Array.of(1, 2, 3), Int8Array.of(4, 5)),
    'banded, one side': () => toRows(library.banded([1, 2, 3], [], [[4, 5]])),
    'sparse, repeats': () => library.sparse(2, 2, { row: [1, 0, 1], col: [1, 0, 1], value: [1, 2, 3] }),
    'sparse, compressed': () => library.sparse(2, 3, { rowStart: [0, 1, 3], col: [2, 0, 1], value: [1, 2, 3] }),
    diagonalPlusRankOne: () => eigh(library.diagonalPlusRankOne([1, 2, 3, 4], times, -2)),
    brownianCovariance: () => eigh(library.brownianCovariance(times)),
    exponentialCovariance: () => eigh(library.exponentialCovariance(times, { correlationLength: 0.5, variance: 2 })),
    'operator, solve': () => library.eigvalsh(library.operator(300, scale, { solve }), { nearest: 3, to: 5.01 }),
  });
}

function specialCalls(library: Library) {
  const { banded, eig, eigh, eigvals, eigvalsh, realRoots, roots, track, tridiagonal } = library;
  const springs = tridiagonal([2, 3, 4, 5, 6], [-1, -1, -1, -1]);
  const massless = banded([0, 1, 0, 2, 0], []);
  const repeated = banded([2, -2, 1, 2, 0], []);
  const flat = library.dense([1, 2, 3, 2, 4, 6], { rows: 2, cols: 3 });
  const bidiagonal = banded([3, 2, 1, 0.5], [], [[1, -1, 2]]);
  const fold = (t) => library.dense([-1, 1, 0.3 - t, -1], { rows: 2, cols: 2 });
  const wells = (r) => list(2, (i) => list(2, (j) => (i === j ? (1 + i) * r * r + r / 3 : 0.2)));
  const grid = { range: [-5, 6], points: 40, kinetic: 0.5 };
  const lastProgress = (verb: string) => () => {
    const fractions = [];
    library[verb](springs, { onProgress: (fraction) => fractions.push(fraction) });
    return { last: fractions.at(-1), rises: fractions.every((x, k) => k === 0 || x >= fractions[k - 1]) };
  };
  return [
    ...callsOf({
      'semidefinite b': () => eigh(springs, { b: massless }),
      'semidefinite b, as rows': () => eigh(library.toRows(springs), { b: library.toRows(massless), highest: 1 }),
      'semidefinite b, counted': () => library.countBelow(springs, Infinity, { b: massless }),
      'infinite values': () => eigvals(springs, { b: massless }),
      'indefinite b': () => eig(springs, { b: banded([1, -1, 2, -2, 1], []) }),
      'a tie in modulus': () => eigvalsh(repeated, { largest: 2 }),
      'a tie in distance': () => eigvalsh(repeated, { nearest: 1, to: 0.5 }),
      'the ends of between': () => eigvalsh(repeated, { between: [0, 2] }),
      'a parted pair': () => eig(fold(1), { largest: 1 }),
      'the last bit': () => eigvalsh(springs, { method: 'bisection', tolerance: 0 }),
      'a generous cap': () => eigvals(fold(1), { maxIterations: 1000 }),
      bidiagonal: () => library.svd(bidiagonal),
      'low rank': () => ({ rank: library.rank(flat), inverse: library.pinv(flat) }),
      roots: () => roots([-6, 11, -6, 1, 2]),
      'roots, complex': () => roots({ re: [1, 2, 3], im: [1, 0, -1] }),
      realRoots: () => realRoots([2, -3, 0, 1]),
      'realRoots, between': () => realRoots([-2n, 0n, 1n], { between: [0, Infinity] }),
      'realRoots, cluster': () => realRoots([0.09, -0.6, 1], { cluster: 1e-6 }),
      coupledChannels: () => library.coupledChannels(wells, { ...grid, levels: 3, wavefunctions: true }),
      'coupledChannels, options': () =>
        library.coupledChannels((r) => r * r, { ...grid, levels: { below: 4 }, order: 4, extrapolate: true }),
      ...Object.fromEntries(['eigh', 'eig', 'svd', 'schur'].map((verb) => [`${verb}, progress`, lastProgress(verb)])),
    }),
    // A fold is located only to the square root of rounding.
    ...callsOf(
      {
        track: () => track(fold, [0, 0.2, 1]),
        'track, selected': () => track((t) => tridiagonal([t, 1 - t, 3], [0.2, 0.1]), [0.1, 0.9], { lowest: 1 }),
      },
      { tolerance: 1e-6 },
    ),
    ...callsOf(
      {
        'svd, full': () => library.svd(flat, { full: true }),
        nullSpace: () => ({ right: library.nullSpace(flat) }),
      },
      { typeOnly: ['left', 'right'] },
    ),
  ];
}

export function otherCalls(library: Library): Grid {
  const grid = { constructors: constructorCalls(library), 'special cases': specialCalls(library) };
  for (const complex of [false, true]) {
    for (const kind of KINDS) {
      grid[`other verbs, ${complex ? 'complex' : 'real'} ${kind}`] = callsOnKind(library, { kind, rows: 6, complex });
    }
  }
  return grid;
}
