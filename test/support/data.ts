// The public test matrices, which are not part of the project. EIGENSOLVE_DATA names their folder.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const dataFolder =
  process.env.EIGENSOLVE_DATA ?? fileURLToPath(new URL('../../../shared/data', import.meta.url));
export const hasData = existsSync(dataFolder);
if (!hasData) console.warn(`Skipping the suites on public matrices: ${dataFolder} does not exist.`);

/** The names, less the ending, of the files in a subfolder; none without the data. */
export const namesIn = (folder, ending) =>
  (hasData ? readdirSync(join(dataFolder, folder)) : [])
    .filter((file) => file.endsWith(ending))
    .map((file) => file.slice(0, -ending.length));

export const readReference = (folder, name) =>
  JSON.parse(readFileSync(join(dataFolder, folder, `${name}.ref.json`), 'utf8'));

/** One STCollection matrix, with its reference `values` and `norm`. */
export function readCollectionMatrix(name) {
  const text = readFileSync(join(dataFolder, 'stcollection', `${name}.dat`), 'utf8');
  const [n, ...numbers] = text
    .replace(/D/gi, 'e')
    .replace(/(\d)([+-]\d{3})/g, '$1e$2')
    .trim()
    .split(/\s+/)
    .map(Number);
  return {
    ...readReference('stcollection', name),
    diag: Float64Array.from({ length: n }, (_, i) => numbers[3 * i + 1]),
    offDiag: Float64Array.from({ length: n - 1 }, (_, i) => numbers[3 * i + 2]),
  };
}
