// Times a job for us and for each peer in one run, checks every answer, and prints the comparison.
import { Bench } from 'tinybench';

export interface Timing {
  /** The median time of one call. */
  ms: number;
  /** The error of the answer, in the unit that the job states. */
  error?: number;
  note?: string;
}

/** Times `work` after a warm-up, and judges its last answer by `errorOf`. Calls of over two seconds run once. */
export function measure<T>(work: () => T, errorOf?: (answer: T) => number, time = 500): Timing {
  const start = performance.now();
  let answer = work();
  let ms = performance.now() - start;
  if (ms < 2000) {
    const bench = new Bench({ time, iterations: 3, warmupTime: 0.4 * time, warmupIterations: 1, throws: true });
    bench.add('job', () => void (answer = work()), { async: false });
    const { result } = bench.runSync()[0];
    if (result.state === 'completed') ms = result.latency.p50;
  }
  return { ms, error: errorOf?.(answer) };
}

export interface Comparison {
  job: string;
  /** The unit of the errors. */
  errorUnit?: string;
  ours: Timing;
  /** A peer that cannot run here is undefined. */
  peers?: Record<string, Timing | undefined>;
  /** The speed-up over a peer that we aim for. */
  floors?: Record<string, number>;
}

/** Everything reported in this run, for `--publish`. */
export const results: (Comparison | { job: string; figure: string })[] = [];

export const short = (x: number): string => String(Number(x.toPrecision(3)));
export const shortError = (x: number): string => (x !== 0 && (x < 1e-3 || x > 1e5) ? x.toExponential(1) : short(x));

function line(name: string, { ms, error, note }: Timing, ratio: string): string {
  const errorText = error === undefined ? '' : `error ${shortError(error)}`;
  return `  ${name.padEnd(28)}${short(ms).padStart(10)} ms  ${errorText.padEnd(15)}${ratio}${note ? ` (${note})` : ''}`;
}

export function report(comparison: Comparison): void {
  const { job, errorUnit, ours, peers = {}, floors = {} } = comparison;
  results.push(comparison);
  console.log(errorUnit ? `${job}; errors in ${errorUnit}` : job);
  console.log(line('eigensolve', ours, ''));
  for (const [name, peer] of Object.entries(peers)) {
    if (!peer) {
      console.log(`  ${name.padEnd(28)}not run`);
      continue;
    }
    const ratio = peer.ms / ours.ms;
    const verdict = name in floors ? `, floor ${floors[name]}×: ${ratio >= floors[name] ? 'met' : 'MISSED'}` : '';
    console.log(line(name, peer, `we run at ${short(ratio)}×${verdict}`));
  }
}

/** Reports a figure that is not a race, such as memory or a rate. */
export function reportFigure(job: string, figure: string): void {
  results.push({ job, figure });
  console.log(`${job}\n  ${figure}`);
}

/** Compares 'auto' with the quickest of our own methods. They take turns, so that a noisy moment hits them alike. */
export function raceMethods<M extends string, T>(
  job: string,
  methods: M[],
  solve: (method: M | 'auto') => T,
  errorOf: (answer: T) => number,
): void {
  const all = ['auto' as const, ...methods];
  const rounds = [0, 1, 2].map(() => all.map((method) => measure(() => solve(method), undefined, 30).ms));
  const [auto, ...others] = all.map((_, k) => Math.min(...rounds.map((times) => times[k])));
  const best = Math.min(...others);
  const error = Math.max(...all.map((method) => errorOf(solve(method))));
  reportFigure(
    job,
    `auto ${short(auto)} ms, ${short(auto / best)}× the time of ${methods[others.indexOf(best)]}` +
      `${auto > 1.3 * best ? ': MISSED 1.3×' : ''}; largest error ${short(error)}`,
  );
}
