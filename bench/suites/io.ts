import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { dense } from 'eigensolve';
import { writeMatrix } from 'eigensolve/io';
import { isChosen, reportFigure } from '../harness.js';
import { signed } from '../models/index.js';
import { inNewProcess } from '../process.js';

const folder = mkdtempSync(join(tmpdir(), 'eigensolve-bench-'));
const [file, warmUp] = [join(folder, 'matrix'), join(folder, 'warm-up')];
const random = signed(1);
const sumOf = (values: number[] | Float64Array): number => (values as number[]).reduce((total, x) => total + x, 0);

/** Writes a file of about this many bytes, and returns the sum of its entries. */
type Write = (path: string, bytes: number) => number;

/** Ten entries a row on average, in no order, with 17 digits each. */
const writeCoordinates: Write = (path, bytes) => {
  const count = 1000 * Math.round(bytes / 35_000);
  const n = count / 10;
  const index = (): number => 1 + Math.floor(Math.abs(random()) * n);
  let sum = 0;
  writeFileSync(path, `%%MatrixMarket matrix coordinate real general\n${n} ${n} ${count}\n`);
  for (let done = 0; done < count; done += 1000) {
    const values = Array.from({ length: 1000 }, random);
    sum += sumOf(values);
    appendFileSync(path, values.map((x) => `${index()} ${index()} ${x.toExponential(16)}\n`).join(''));
  }
  return sum;
};

/** A square matrix, whose entries take `width` bytes each in the form that `spell` gives it. */
const writeDense =
  (width: number, spell: (data: Float64Array, n: number) => string | Uint8Array): Write =>
  (path, bytes) => {
    const n = Math.round(Math.sqrt(bytes / width));
    const data = Float64Array.from({ length: n * n }, random);
    writeFileSync(path, spell(data, n));
    return sumOf(data);
  };

const writeCsv = writeDense(20, (data, n) => writeMatrix(dense(data, { rows: n, cols: n }), 'csv'));

const JOBS: Record<string, Write> = {
  CSV: writeCsv,
  'CSV in gzip': (path, bytes) => {
    const sum = writeCsv(path, bytes / 0.46);
    writeFileSync(path, gzipSync(readFileSync(path), { level: 1 }));
    return sum;
  },
  'JSON rows': writeDense(20, (data, n) =>
    JSON.stringify(Array.from({ length: n }, (_, i) => [...data.subarray(i * n, (i + 1) * n)])),
  ),
  'Matrix Market': writeCoordinates,
  '.npy': writeDense(8, (data, n) => writeMatrix(dense(data, { rows: n, cols: n }), 'npy')),
};

/**
 * Reads the file in a new process, and checks the sum of its entries. The peak is that of the process, beyond what it
 * held with the file's bytes loaded. A small file is read first, so that the engine's compiler is not counted; what that
 * took is given apart.
 */
function measureReading(job: string, write: Write, size: number): void {
  write(warmUp, 1e6);
  const expectedSum = write(file, size);
  const { seconds, startUp, peak, matrixBytes, sum } = JSON.parse(
    inNewProcess(`
      import { readFileSync } from 'node:fs';
      import { readMatrix } from 'eigensolve/io';
      const [small, bytes] = ${JSON.stringify([warmUp, file])}.map((path) => readFileSync(path));
      const cold = process.memoryUsage.rss();
      for (let k = 0; k < 5; k++) readMatrix(small);
      const [before, start] = [process.memoryUsage.rss(), performance.now()];
      const { value, data, col, rowStart } = readMatrix(bytes);
      const seconds = (performance.now() - start) / 1000;
      const peak = 1024 * process.resourceUsage().maxRSS - before;
      const matrixBytes = [value, data, col, rowStart].reduce((total, array) => total + (array?.byteLength ?? 0), 0);
      const sum = (value ?? data).reduce((total, x) => total + x);
      console.log(JSON.stringify({ seconds, startUp: before - cold, peak, matrixBytes, sum }));`),
  );
  if (!(Math.abs(sum - expectedSum) < 1e-6))
    throw new Error(`${job}: the entries add up to ${sum}, not ${expectedSum}`);
  const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(0)} MB`;
  reportFigure(
    `read ${job}, ${Math.round(statSync(file).size / 1e6)} MB`,
    `${seconds.toFixed(2)} s; ${megabytes(peak)} at the peak for a matrix of ${megabytes(matrixBytes)}, and ${megabytes(startUp)} for the engine`,
  );
}

try {
  for (const [job, write] of Object.entries(JOBS)) if (isChosen(`read ${job}`)) measureReading(job, write, 3e7);
} finally {
  rmSync(folder, { recursive: true });
}
