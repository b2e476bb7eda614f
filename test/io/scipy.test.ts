// Files pass between us and SciPy in both directions. Skipped where no Python has SciPy; PYTHON may name one.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sparse, toRows, tridiagonal } from 'eigensolve';
import { readMatrix, writeMatrix } from 'eigensolve/io';
import { expect, onTestFinished, test } from 'vitest';
import { python } from '../support/python.js';
import { rowsOf } from './rows.js';

/** Adds files of its own, and prints every file in the folder as SciPy or NumPy reads it. */
const SCRIPT = `
import json, os, numpy as np, scipy.io, scipy.sparse as sp
a = np.arange(9).reshape(3, 3) ** 2
for kind in ['<f2', '>f4', '<f8', '>f8', '|u1', '>i2', '<i4', '>i8', '<c8', '>c16', '|b1']:
    for version, order in [(1, 'C'), (2, 'F'), (3, 'C')]:
        x = (a * (1 - 2j) if 'c' in kind else a)[:2].astype(kind, order=order)
        with open(f'{kind[1:]}-{version}-{ord(kind[0])}.npy', 'wb') as file:
            np.lib.format.write_array(file, x, (version, 0))
z = a / 7 + 1j * a.T
for k, x in enumerate([a, a + a.T, (a - a.T) / 3, z, z + z.T, z + z.conj().T]):
    scipy.io.mmwrite(f'array-{k}.mtx', x)
    scipy.io.mmwrite(f'coordinates-{k}.mtx', sp.coo_matrix(x))
    np.savetxt(f'table-{k}.csv', x, delimiter=',')
    scipy.io.savemat(f'dense-{k}.mat', {'x': x, 'note': 'text'}, do_compression=k % 2)
    scipy.io.savemat(f'sparse-{k}.mat', {'x': sp.csc_matrix(x)}, do_compression=k % 2 == 0)
    (np.savez_compressed if k % 2 else np.savez)(f'dense-{k}.npz', x=x, n=3)
    for form in ['csr', 'csc', 'coo', 'dia']: sp.save_npz(f'{form}-{k}.npz', sp.coo_matrix(x[:2]).asformat(form))
    sp.save_npz(f'bsr-{k}.npz', sp.bsr_matrix(np.kron([[1, 0], [2, 3]], x[:2]), blocksize=(2, 3)), compressed=False)
    if k < 3: scipy.io.hb_write(f'columns-{k}.hb', sp.csc_matrix(x))
def load(name):
    if name.startswith('dense'): return (np.load if name.endswith('npz') else scipy.io.loadmat)(name)['x']
    if name.endswith('mat'): return scipy.io.loadmat(name)['x'].toarray()
    if name.endswith('npz'): return sp.load_npz(name).toarray()
    if name.endswith('hb'): return scipy.io.hb_read(name).toarray()
    if name.endswith('npy'): return np.load(name)
    x = np.loadtxt(name, complex, delimiter=',', ndmin=2) if name.endswith('csv') else scipy.io.mmread(name)
    return x.toarray() if sp.issparse(x) else x
read = {name: load(name).astype(complex) for name in os.listdir()}
print(json.dumps({name: {'re': (x.real + 0).tolist(), 'im': (x.imag + 0).tolist()} for name, x in read.items()}))`;

const OURS = [
  rowsOf('0.1 -1e-300 5e-324 | 1.7976931348623157e308 3 0.30000000000000004'),
  rowsOf('1 0.1 | 2 1e21 & -1e-7 0 | 0.7 4'),
  tridiagonal([1, 2, 3], { re: [4, 1 / 3], im: [6, 7] }),
  sparse(2, 3, { row: [1, 0], col: [2, 1], value: [0.1, Math.PI] }),
];

function partsOf(matrix) {
  const rows = toRows(matrix);
  const unsigned = (part) => part.map((row) => row.map((x) => x + 0));
  return { re: unsigned(rows.re ?? rows), im: unsigned(rows.im ?? (rows.re ?? rows).map((row) => row.map(() => 0))) };
}

test.skipIf(!python)('SciPy reads the same numbers from our files as we do from its', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'eigensolve-scipy-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const written = OURS.flatMap((matrix, k) =>
    ['mtx', 'npy', 'csv'].map((format) => ({ matrix, format, name: `ours-${k}.${format}` })),
  );
  for (const { matrix, format, name } of written) writeFileSync(join(cwd, name), writeMatrix(matrix, format));

  const theirs = JSON.parse(execFileSync(python, ['-c', SCRIPT], { cwd, encoding: 'utf8' }));
  for (const { matrix, name } of written) expect(theirs[name], name).toEqual(partsOf(matrix));
  expect(readdirSync(cwd).length).toBe(written.length + 102);
  for (const name of readdirSync(cwd))
    expect(partsOf(readMatrix(readFileSync(join(cwd, name)))), name).toEqual(theirs[name]);
});
