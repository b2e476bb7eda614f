// One call to each family, on matrices made by exact arithmetic, with every bit of the results hashed.

function hash(value, state = 0x811c9dc5) {
  if (typeof value === 'number') return hash(Float64Array.of(value), state);
  if (!ArrayBuffer.isView(value)) return Object.values(value).reduce((next, part) => hash(part, next), state);
  const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return bytes.reduce((next, byte) => Math.imul(next ^ byte, 0x01000193), state);
}

/** `library` has the constructors, and `solver` the verbs: it is the library again, or a pool. */
export async function digest({ banded, quasiseparable, sparse, tridiagonal }, solver) {
  let seed = 1;
  const list = (length) => Float64Array.from({ length }, () => (seed = (seed * 16807) % 2147483647) / 2 ** 30 - 1);
  const rows = (m, n) => Array.from({ length: m }, () => list(n));
  const square = rows(90, 90);
  const symmetric = square.map((row, i) => row.map((x, j) => x + square[j][i]));
  const row = Array.from({ length: 3000 }, (_, k) => k % 1000);
  const col = row.map((i, k) => (i * (1 + 6 * Math.floor(k / 1000))) % 1000);
  const generators = { diag: list(200), p: list(200), q: list(200), transition: list(200) };
  const calls = {
    tridiagonal: ['eigvalsh', tridiagonal(list(9000), list(8999))],
    band: ['eigh', banded(list(300), [list(299), list(298)]), { lowest: 4 }],
    quasiseparable: ['eigh', quasiseparable(generators), { highest: 3 }],
    dense: ['eigh', symmetric],
    general: ['eig', square],
    pencil: ['eig', { re: rows(12, 12), im: rows(12, 12) }, { b: rows(12, 12) }],
    homotopy: ['eigvals', tridiagonal(list(40), list(39), list(39)), { method: 'split-and-merge' }],
    svd: ['svd', rows(70, 50)],
    sparse: ['svdvals', sparse(1000, 1000, { row, col, value: list(3000) }), { largest: 2 }],
  };
  const hashes = {};
  for (const [name, [verb, ...given]] of Object.entries(calls)) hashes[name] = hash(await solver[verb](...given));
  return hashes;
}
