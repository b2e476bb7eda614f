// The public test matrices, which are not part of the project, and their reference values. docs/test-matrices.md says
// where they come from, and how to lay them out in the folder that EIGENSOLVE_DATA names.
import { execFileSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { python } from './python.js';
import { sturmSingularValues, sturmValues } from './sturm.js';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The first of these subfolders that exists. */
function findFolder(...names: string[]): string | undefined {
  const root = process.env.EIGENSOLVE_DATA;
  return root ? names.map((name) => join(root, name)).find(existsSync) : undefined;
}

const folders = {
  stcollection: findFolder('STCollection/DATA', 'stcollection'),
  mtx: findFolder('mtx'),
  other: findFolder('other'),
};
type Folder = keyof typeof folders;

export const hasCollection = Boolean(folders.stcollection);
export const hasMarket = Boolean(folders.mtx && python);
if (!hasCollection) console.warn('Skipping STCollection: see docs/test-matrices.md.');
if (!hasMarket) console.warn('Skipping the Matrix Market files, which need SciPy too: see docs/test-matrices.md.');

export const pathOf = (folder: Folder, file: string): string => join(folders[folder] ?? folder, file);

/** The names, less the ending, of the files in a folder; none if it is missing. */
export const namesIn = (folder: Folder, ending: string): string[] =>
  (folders[folder] ? readdirSync(folders[folder]) : [])
    .filter((file) => file.endsWith(ending))
    .map((file) => file.slice(0, -ending.length));

/** The collection grows, so the matrices behind the published figures are listed. */
export const COLLECTION = hasCollection
  ? readFileSync(here('../data/stcollection.txt'), 'utf8').trim().split(/\s+/)
  : [];
export const isBidiagonal = (name: string): boolean => name.startsWith('B_');

/** Matrix Market files that belong together as A and B. */
export const PENCILS = [
  ['ELSES_MATRIX_BNZ30_A', 'ELSES_MATRIX_BNZ30_B'],
  ['LF10', 'LF10_M'],
  ['bcsstk03', 'bcsstm03'],
];

export interface Reference {
  n: number;
  /** Whether the values are singular values, as for a bidiagonal or a rectangular matrix. */
  singular: boolean;
  /** The largest modulus of a value. */
  norm: number;
  /** Ascending; of a pencil, the finite ones. */
  values: number[];
  valuesImag?: number[];
}

/** Computes a reference once for each content of the files that it depends on, and keeps it in .generated/. */
function cached(paths: string[], compute: () => Reference): Reference {
  const hash = createHash('sha256');
  for (const path of [here('data.ts'), ...paths]) hash.update(readFileSync(path));
  const folder = here('../../.generated/references');
  const file = join(folder, `${hash.digest('hex')}.json`);
  if (!existsSync(file)) {
    // Another test process may be reading or writing the same file.
    const draft = join(folder, randomUUID());
    mkdirSync(folder, { recursive: true });
    writeFileSync(draft, JSON.stringify(compute()));
    renameSync(draft, file);
  }
  return JSON.parse(readFileSync(file, 'utf8'));
}

/** SciPy's values for a Matrix Market file, or for the pencil of two. */
export function marketReference(...names: string[]): Reference {
  const paths = [here('references.py'), ...names.map((name) => pathOf('mtx', `${name}.mtx`))];
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
  return cached(paths, () => JSON.parse(execFileSync(python ?? 'python3', paths, { env, encoding: 'utf8' })));
}

/** One STCollection matrix, with its values by Sturm bisection. */
export function readCollectionMatrix(name: string): Reference & { diag: Float64Array; offDiag: Float64Array } {
  const path = pathOf('stcollection', `${name}.dat`);
  const [n, ...numbers] = readFileSync(path, 'utf8')
    .replace(/D/gi, 'e')
    .replace(/(\d)([+-]\d{3})/g, '$1e$2')
    .trim()
    .split(/\s+/)
    .map(Number);
  const t = {
    diag: Float64Array.from({ length: n }, (_, i) => numbers[3 * i + 1]),
    offDiag: Float64Array.from({ length: n - 1 }, (_, i) => numbers[3 * i + 2]),
  };
  const reference = cached([here('sturm.ts'), path], () => {
    const singular = isBidiagonal(name);
    const values = [...(singular ? sturmSingularValues(t) : sturmValues(t))];
    return { n, singular, norm: Math.max(-values[0], values[n - 1]), values };
  });
  return { ...reference, ...t };
}
