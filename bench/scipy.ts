// SciPy as a side of a race. It runs peer.py, which times the calls from inside Python.
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { python } from '../test/support/python.js';
import { type Stored, forEachEntry, shapeOf } from './entries.js';
import { type Side, TURN_MS } from './harness.js';
import { type Answer, type Vector, answerOfFlat } from './judge.js';

export interface SciPyJob {
  /** Known to Python under these names. A dense or quasiseparable matrix is an array there, and any other is CSR. */
  inputs: Record<string, Stored | Float64Array | undefined>;
  /** Statements to run once, untimed. peer.py lists the names that they may use. */
  setup?: string;
  /** The ways to do the job, as expressions under their titles. */
  calls: Record<string, string>;
  threads?: number;
}

interface Peer {
  folder: string;
  ask<T>(action: string, fields?: object): Promise<T>;
  close(): void;
}

/** By their number of threads. */
const peers = new Map<number, Peer>();

function peerOn(command: string, threads: number): Peer {
  const running = peers.get(threads);
  if (running) return running;
  const folder = mkdtempSync(join(tmpdir(), 'eigensolve-bench-'));
  const env = {
    ...process.env,
    OPENBLAS_NUM_THREADS: `${threads}`,
    OMP_NUM_THREADS: `${threads}`,
    MKL_NUM_THREADS: `${threads}`,
  };
  const script = fileURLToPath(new URL('peer.py', import.meta.url));
  const child = spawn(command, [script, folder], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const peer: Peer = {
    folder,
    async ask(action, fields) {
      child.stdin.write(`${JSON.stringify({ action, ...fields })}\n`);
      const { done, value } = await lines.next();
      const reply = done ? { failure: 'Python has stopped' } : JSON.parse(value);
      if (reply.failure) throw new Error(reply.failure);
      return reply;
    },
    close() {
      child.stdin.end();
      rmSync(folder, { recursive: true });
    },
  };
  peers.set(threads, peer);
  return peer;
}

export function closeSciPy(): void {
  for (const peer of peers.values()) peer.close();
  peers.clear();
}

export const sciPyVersion = async (): Promise<{ version: string; blas?: string } | undefined> =>
  python ? peerOn(python, 1).ask('version') : undefined;

/** Writes an input as peer.py reads it, and describes it. */
function send(path: string, input: Stored | Float64Array): object {
  if (input instanceof Float64Array) {
    writeFileSync(path, input);
    return { form: 'real' };
  }
  const full = input.kind === 'dense' || input.kind === 'quasiseparable';
  const form = !full ? 'triplets' : 'data' in input && 're' in input.data ? 'complex' : 'real';
  const numbers: number[] = [];
  forEachEntry(input, (i, j, re, im) => {
    if (form === 'real') numbers.push(re);
    else if (form === 'complex') numbers.push(re, im);
    else if (re !== 0) numbers.push(i, j, re);
  });
  writeFileSync(path, new Float64Array(numbers));
  return { form, shape: shapeOf(input) };
}

function receive(path: string, form: string): Vector {
  const flat = new Float64Array(new Uint8Array(readFileSync(path)).buffer);
  return form === 'real' ? { re: flat } : { re: flat.subarray(0, flat.length / 2), im: flat.subarray(flat.length / 2) };
}

/** OpenBLAS's idle threads spin for about this long, which would slow the next side. */
const SPIN_MS = 150;

function sideOf(peer: Peer, name: string, call: string, threads: number): Side<Answer> {
  return {
    name,
    async turn() {
      const { ms } = await peer.ask<{ ms: number }>('turn', { call, ms: TURN_MS });
      if (threads > 1) await setTimeout(SPIN_MS);
      return ms;
    },
    async answer() {
      const forms = await peer.ask<Record<string, string>>('answer', { call });
      const read = (name: string) => receive(join(peer.folder, name), forms[name]);
      const [vectors, left] = ['vectors', 'left'].map((name) => (name in forms ? read(name) : undefined));
      return answerOfFlat({ values: read('values'), vectors, left });
    },
  };
}

/** Calls within this factor of the quickest get a second trial. */
const CLOSE = 1.5;

/** The quickest of the job's calls, if SciPy is installed. One that this version lacks, or that fails, is left out. */
export async function bestOfSciPy({
  inputs,
  setup = '',
  calls,
  threads = 1,
}: SciPyJob): Promise<Side<Answer> | undefined> {
  if (!python) return undefined;
  const peer = peerOn(python, threads);
  const sent = Object.entries(inputs).flatMap(([name, input]) =>
    input ? [[name, send(join(peer.folder, name), input)]] : [],
  );
  await peer.ask('load', { inputs: Object.fromEntries(sent), setup });
  const trials = Object.entries(calls).map(([name, call]) => ({
    side: sideOf(peer, name, call, threads),
    ms: Infinity,
  }));
  let close = trials;
  for (let round = 0; round < 2 && close.length > 1; round++) {
    for (const trial of close) {
      try {
        trial.ms = Math.min(trial.ms, await trial.side.turn());
      } catch (error) {
        console.log(`(${trial.side.name} is left out: ${error})`);
      }
    }
    trials.sort((x, y) => x.ms - y.ms);
    close = trials.filter(({ ms }) => ms < CLOSE * trials[0].ms);
  }
  return trials[0].side;
}
