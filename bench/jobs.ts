// A race of one solving verb against SciPy and other peers, judged in the way that suits its answer.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import * as eigensolve from 'eigensolve';
import type { Stored } from './entries.js';
import { type Outcome, type Race, type Side, local, race } from './harness.js';
import {
  type Answer,
  type Problem,
  type Result,
  answerOf,
  distance,
  errorByCounts,
  errorOfVectors,
  largest,
  roundingOf,
} from './judge.js';
import { type SciPyJob, bestOfSciPy } from './scipy.js';

export type Verb = 'eigvalsh' | 'eigh' | 'eigvals' | 'eig' | 'svdvals' | 'svd';
/** The verbs of a build or of a pool, without their overloads. */
export type Library = Record<Verb, (a: unknown, options?: object) => Result | Promise<Result>>;
export const libraryOf = (verbs: Record<Verb, unknown>) => verbs as Library;

/** The built copy of another version in the folder that RELEASE names. */
export const release: Library | undefined = process.env.RELEASE
  ? createRequire(resolve(process.env.RELEASE, 'package.json'))('eigensolve')
  : undefined;

/** The error allowed to a direct solver, and to an iteration that was given a tolerance. */
export const DIRECT_LIMIT = 1e-11;
const ITERATIVE_LIMIT = 1e-8;
/** Far above rounding in an ill-conditioned value, and far below the gap to a wrong one. */
export const AGREEMENT = 1e-7;

export interface Job {
  verb: Verb;
  /** Makes A, or A and B. SciPy knows them by these capitals. */
  matrix(): Stored | { a: Stored; b: Stored };
  options?: Record<string, unknown>;
  /** Turns A into the form in which we are given it. */
  given?(a: Stored): unknown;
  /** What solves it on our side; this build by default. */
  library?: Library;
  scipy?: Omit<SciPyJob, 'inputs'>;
  /** Peers that have our API, by name. */
  libraries?: Record<string, Library | undefined>;
  /** Any other sides. `solve` makes the job's call. */
  peers?(solve: (library: Library) => Result | Promise<Result>): Side<Answer>[];
  headline?: string;
}

/** Vectors are judged by themselves. So are the lowest values of a symmetric tridiagonal matrix; others must agree. */
export function errorOfAnswer(verb: Verb, problem: Problem, answer: Answer, other?: Answer): number | undefined {
  const { a, b } = problem;
  const counted = verb === 'eigvalsh' && a.kind === 'tridiagonal' && !b ? a : undefined;
  const apart = other && distance(answer.values, other.values);
  // The lowest values can be so small that LAPACK's error of ε‖T‖ is a visible share of them.
  const rounding = counted ? roundingOf(counted) / largest(answer.values.re.map(Math.abs)) : 0;
  if (apart !== undefined && !(apart < AGREEMENT + rounding))
    throw new Error(`the values of two sides differ by ${apart}`);
  if (!verb.includes('vals')) return errorOfVectors({ ...problem, orthonormal: verb === 'eigh' }, answer);
  return counted ? errorByCounts(counted, answer.values.re) : apart;
}

export async function prepareJob(job: Job): Promise<Race<Answer>> {
  const made = job.matrix();
  const problem: Problem = 'kind' in made ? { a: made } : made;
  const { a, b } = problem;
  const [given, options] = [job.given?.(a) ?? a, b ? { ...job.options, b } : job.options];
  const solve = (library: Library) => library[job.verb](given, options);
  const sideOf = (title: string, library: Library) => local(title, () => solve(library), answerOf);
  return {
    sides: [
      sideOf('eigensolve', job.library ?? libraryOf(eigensolve)),
      job.scipy && (await bestOfSciPy({ inputs: { A: a, B: b }, ...job.scipy })),
      ...Object.entries(job.libraries ?? {}).map(([title, library]) => library && sideOf(title, library)),
      ...(job.peers?.(solve) ?? []),
    ],
    errorOf: (answer, other) => errorOfAnswer(job.verb, problem, answer, other),
    limit: job.options?.tolerance ? ITERATIVE_LIMIT : DIRECT_LIMIT,
    headline: job.headline,
  };
}

export const raceJob = (name: string, job: Job): Promise<Outcome | undefined> => race(name, () => prepareJob(job));
