// The whole grid of public calls, and the form in which its outcomes are recorded.
import { createHash } from 'node:crypto';
import type { Call, Grid } from './call.js';
import { type Command, commandCalls } from './command-calls.js';
import { errorCalls } from './error-calls.js';
import type { Library } from './matrices.js';
import { otherCalls } from './other-calls.js';
import type { Outcome } from './outcome.js';
import { solverCalls } from './solver-calls.js';

export interface Recording {
  /** The distinct outcomes. Calls that agree share one. */
  outcomes: Outcome[];
  /** For each group, the fingerprint of its calls, and the position of each call's outcome. */
  groups: Record<string, [fingerprint: string, ...positions: number[]]>;
  /** Matrices as the release stored them, by name. Bytes are in base 64. */
  stored: Record<string, { json: string; clone: string; mtx: string; csv: string; npy: string }>;
}

export const RECORDING = new URL('recording.json', import.meta.url);

export function gridOf(library: Library, command: Command): Grid {
  return { ...solverCalls(library), ...otherCalls(library), ...errorCalls(library), ...commandCalls(command) };
}

/** Stands for the names of the calls, which would take more room than their outcomes. */
export function fingerprintOf(calls: Call[]): string {
  const names = calls.map(({ name }) => name).join('\n');
  return createHash('sha256').update(names).digest('hex').slice(0, 8);
}
