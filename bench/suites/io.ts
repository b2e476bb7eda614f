import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dense } from 'eigensolve';
import { writeMatrix } from 'eigensolve/io';
import { seededRandom } from '../../src/core/random.js';
import { reportFigure } from '../harness.js';
import { inNewProcess } from '../process.js';

const folder = mkdtempSync(join(tmpdir(), 'eigensolve-bench-'));
const file = join(folder, 'matrix');
const random = seededRandom(1);

/** Ten entries a row on average, in no order, with 17 digits each. Returns their sum. */
function writeCoordinates(count: number): number {
  const n = count / 10;
  const index = (): number => 1 + Math.floor(Math.abs(random()) * n);
  let sum = 0;
  writeFileSync(file, `%%MatrixMarket matrix coordinate real general\n${n} ${n} ${count}\n`);
  for (let done = 0; done < count; done += 10_000) {
    const values = Array.from({ length: 10_000 }, random);
    sum += values.reduce((total, x) => total + x);
    appendFileSync(file, values.map((x) => `${index()} ${index()} ${x.toExponential(16)}\n`).join(''));
  }
  return sum;
}

/** Reads the file from disk in a new process, and checks the sum of its entries. */
function measureReading(
  job: string,
  count: number,
  expectedSum: number,
  remark = '',
): { seconds: number; bytes: number } {
  const { seconds, busy, bytes, sum } = JSON.parse(
    inNewProcess(`
      import { readFileSync } from 'node:fs';
      import { readMatrix } from 'eigensolve/io';
      const [before, usage, start] = [process.memoryUsage.rss(), process.cpuUsage(), performance.now()];
      const { value, data } = readMatrix(readFileSync(${JSON.stringify(file)}));
      const seconds = (performance.now() - start) / 1000;
      const { user, system } = process.cpuUsage(usage);
      const busy = (user + system) / 1e6;
      const bytes = 1024 * process.resourceUsage().maxRSS - before;
      console.log(JSON.stringify({ seconds, busy, bytes, sum: (value ?? data).reduce((total, x) => total + x) }));`),
  );
  if (!(Math.abs(sum - expectedSum) < 1e-6))
    throw new Error(`${job}: the entries add up to ${sum}, not ${expectedSum}`);
  const each = `${Math.round((1e9 * seconds) / count)} ns and ${Math.round(bytes / count)} bytes an entry`;
  reportFigure(
    `${job}, ${count} entries, ${Math.round(statSync(file).size / 1e6)} MB`,
    `${seconds.toFixed(2)} s${remark}, ${busy.toFixed(2)} s of CPU; ${each}`,
  );
  return { seconds, bytes };
}

try {
  const [small, , large] = [1.25e6, 2.5e6, 5e6].map((count) =>
    measureReading('read Matrix Market', count, writeCoordinates(count), count === 5e6 ? ' (under 5 wanted)' : ''),
  );
  const power = (key: 'seconds' | 'bytes'): string => (Math.log2(large[key] / small[key]) / 2).toFixed(2);
  reportFigure('growth with the size of the file', `time size^${power('seconds')}, memory size^${power('bytes')}`);

  const data = Float64Array.from({ length: 1e6 }, random);
  for (const format of ['csv', 'npy'] as const) {
    writeFileSync(file, writeMatrix(dense(data, { rows: 1000, cols: 1000 }), format));
    measureReading(
      `read .${format}`,
      data.length,
      data.reduce((total, x) => total + x),
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
