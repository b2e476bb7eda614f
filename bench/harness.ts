// Times the sides of a race in turns, since a machine's speed drifts by tens of percent, and checks their answers.
import { duration, inWords, shortError } from './words.js';

/** A turn repeats a short call for this long. */
export const TURN_MS = 50;
/** A race takes turns for this long, and at least LEAST_ROUNDS times. */
const RACE_MS = 1200;
const LEAST_ROUNDS = 3;
/** A call that takes longer than this is timed once. */
const LONG_MS = 3000;
/** The engine optimises short calls as they run, so they warm up until no turn has gained a tenth for this long. */
const WARM_UP_MS = 300;
const STILL_GAINING = 0.9;

export interface Side<T> {
  name: string;
  /** Timed and checked for a figure's sake, but no peer. */
  aside?: boolean;
  /** Takes a turn, and gives the mean time of a call in ms. */
  turn(): Promise<number>;
  /** The answer of the last call. */
  answer(): Promise<T>;
}

/** A side in this process. `read` is not timed. */
export function local<R, T>(name: string, work: () => R | Promise<R>, read: (result: R) => T): Side<T> {
  let result: R;
  async function turn(): Promise<number> {
    const start = performance.now();
    for (let calls = 1; ; calls++) {
      const returned = work();
      result = returned instanceof Promise ? await returned : returned;
      const elapsed = performance.now() - start;
      if (elapsed >= TURN_MS) return elapsed / calls;
    }
  }
  return { name, turn, answer: async () => read(result) };
}

export const median = (numbers: number[]): number => [...numbers].sort((x, y) => x - y)[numbers.length >> 1];

/** Gives the time of the last turn. */
async function warmUp(side: Pick<Side<unknown>, 'turn'>): Promise<number> {
  let [end, ms, least] = [performance.now() + WARM_UP_MS, Infinity, Infinity];
  while (performance.now() < end) {
    ms = await side.turn();
    if (ms < TURN_MS && ms < STILL_GAINING * least) end = performance.now() + WARM_UP_MS;
    least = Math.min(least, ms);
  }
  return ms;
}

/** Each side's median time, and the median over the rounds of its time divided by the first side's. */
export async function inTurns(sides: Pick<Side<unknown>, 'turn'>[]): Promise<{ ms: number; ratio: number }[]> {
  const first: number[] = [];
  for (const side of sides) first.push(await warmUp(side));
  const times: number[][] = sides.map(() => []);
  const isLong = (k: number) => first[k] > LONG_MS;
  const end = first.every((_, k) => isLong(k)) ? 0 : performance.now() + RACE_MS;
  for (let round = 0; round < LEAST_ROUNDS || performance.now() < end; round++) {
    const order = round % 2 ? [...sides.keys()].reverse() : sides.keys();
    for (const k of order) times[k].push(isLong(k) ? first[k] : await sides[k].turn());
  }
  return times.map((each) => ({ ms: median(each), ratio: median(each.map((ms, round) => ms / times[0][round])) }));
}

export interface Timing {
  name: string;
  ms: number;
  /** Its time over ours. */
  ratio: number;
  error?: number;
}

export interface Outcome {
  job: string;
  /** The row of the README that it counts towards, by its first peer. */
  headline?: string;
  ours: Timing;
  peers: Timing[];
  asides: Timing[];
}

/** Everything that this process has reported. */
export const reported = { races: [] as Outcome[], figures: [] as { job: string; figure: string }[] };

/** Whether the environment variable RACE, a regular expression, lets this job run. */
export const isChosen = (job: string): boolean => new RegExp(process.env.RACE ?? '').test(job);

export interface Race<T> {
  /** Ours comes first. A peer that cannot run here is undefined. */
  sides: (Side<T> | undefined)[];
  /** `other` is another side's answer, if there is one. Gives nothing if there is no way to tell. */
  errorOf(answer: T, other?: T): number | undefined;
  /** The error at which the race fails. */
  limit: number;
  headline?: string;
}

/** Runs the race that `prepare` sets up. A wrong answer from any side is not reported, and fails the run. */
export async function race<T>(job: string, prepare: () => Race<T> | Promise<Race<T>>): Promise<Outcome | undefined> {
  if (!isChosen(job)) return undefined;
  try {
    const { sides: entered, errorOf, limit, headline } = await prepare();
    const sides = entered.filter((side) => side !== undefined);
    const times = await inTurns(sides);
    const answers: T[] = [];
    for (const side of sides) answers.push(await side.answer());
    const timings = sides.map(({ name }, k): Timing => {
      const error = errorOf(answers[k], answers[k === 0 ? 1 : 0]);
      if (error !== undefined && !(error < limit)) throw new Error(`the answer of ${name} has an error of ${error}`);
      return { name, ...times[k], error };
    });
    const [ours, ...peers] = timings.filter((_, k) => !sides[k].aside);
    console.log(job);
    for (const side of [ours, ...peers]) {
      const verdict = side === ours ? '' : `we are ${inWords([side.ratio])}`;
      console.log(
        `  ${side.name.padEnd(34)}${duration(side.ms).padStart(10)}  error ${shortError(side.error).padEnd(11)}${verdict}`,
      );
    }
    const outcome = { job, headline, ours, peers, asides: timings.filter((_, k) => sides[k].aside) };
    reported.races.push(outcome);
    return outcome;
  } catch (error) {
    console.log(`${job}\n  FAILED: ${error}`);
    process.exitCode = 1;
    return undefined;
  }
}

/** Reports a figure that is not a race, such as memory. */
export function reportFigure(job: string, figure: string): void {
  reported.figures.push({ job, figure });
  console.log(`${job}\n  ${figure}`);
}
