import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { type FileMatrix, readMatrix } from '../io/index.js';
import { UsageError, codeOf, within } from './errors.js';
import type { Flags } from './flags.js';
import type { Result } from './solve.js';

export interface Problem {
  a: FileMatrix;
  b: FileMatrix | undefined;
  guess: Result | undefined;
  /** What the readers took for granted, file by file. */
  notes: string[];
}

export const nameOf = (file: string): string => (file === '-' ? 'standard input' : file);

function parseGuess(bytes: Buffer): Result {
  try {
    return JSON.parse(bytes.toString()) as Result;
  } catch {
    throw new Error('--guess needs a result that was written with --format json');
  }
}

export async function readProblem(file: string, flags: Flags, stdin: NodeJS.ReadableStream): Promise<Problem> {
  const { tridiagonal, bidiagonal, header, rowLabels, delimiter, decimal, encoding } = flags;
  const notes: string[] = [];

  async function load<T>(path: string, parse: (bytes: Buffer) => T): Promise<T> {
    try {
      return parse(await (path === '-' ? buffer(stdin) : readFile(path)));
    } catch (error) {
      // A reader says BAD_INPUT of its options alone.
      throw codeOf(error) === 'BAD_INPUT'
        ? new UsageError(`--${(error as Error).message}`)
        : within(nameOf(path), error);
    }
  }
  const loadMatrix = (path: string): Promise<FileMatrix> =>
    load(path, (bytes) => {
      const matrix = readMatrix(bytes, { tridiagonal, bidiagonal, header, rowLabels, delimiter, decimal, encoding });
      notes.push(...(matrix.notes ?? []).map((note) => `${nameOf(path)}: ${note}`));
      return matrix;
    });

  return {
    a: await loadMatrix(file),
    b: flags.b === undefined ? undefined : await loadMatrix(flags.b),
    guess: flags.guess === undefined ? undefined : await load(flags.guess, parseGuess),
    notes,
  };
}
