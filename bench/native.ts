// Runs native LAPACK through SciPy. The time is taken inside Python.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { python } from '../test/support/python.js';
import type { Timing } from './harness.js';

const onThreads = (threads = 1) => ({
  ...process.env,
  OPENBLAS_NUM_THREADS: `${threads}`,
  OMP_NUM_THREADS: `${threads}`,
});
if (!python) console.log('SciPy was not found, so native LAPACK is left out. PYTHON may name an interpreter.\n');

export interface NativeJob {
  /** Flat arrays, known to Python under these names. `np`, `sl` (scipy.linalg), `sp` and `spl` (sparse) are imported. */
  inputs: Record<string, ArrayLike<number>>;
  /** Statements to run once, untimed. */
  setup?: string;
  /** The expression to time. */
  call: string;
  /** An expression in `result` for the real numbers that `errorOf` judges; `result` itself by default. */
  answer?: string;
  /** 1 by default. */
  threads?: number;
}

export function measureNative(job: NativeJob, errorOf?: (answer: Float64Array) => number): Timing | undefined {
  if (!python) return undefined;
  const folder = mkdtempSync(join(tmpdir(), 'eigensolve-bench-'));
  try {
    for (const [name, values] of Object.entries(job.inputs))
      writeFileSync(join(folder, name), Float64Array.from(values));
    const script = fileURLToPath(new URL('native.py', import.meta.url));
    const input = JSON.stringify({ ...job, inputs: Object.keys(job.inputs) });
    const ms = Number(
      execFileSync(python, [script], { cwd: folder, env: onThreads(job.threads), input, encoding: 'utf8' }),
    );
    const answer = new Float64Array(new Uint8Array(readFileSync(join(folder, '.answer'))).buffer);
    return { ms, error: errorOf?.(answer) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
