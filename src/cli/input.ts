import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { type FileMatrix, type ReadOptions, readMatrix } from '../io/index.js';
import { EDGE_LIST_NOTE, withNotes } from '../io/notes.js';
import { UsageError, codeOf, within } from './errors.js';
import type { Flags } from './flags.js';
import { isAdjacency, laplacianOf } from './laplacian.js';
import type { ProgressBar } from './progress.js';
import type { Result } from './result.js';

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

/** A graph has more than one matrix, so the command asks which is meant. */
function readPlain(bytes: Buffer, options: ReadOptions): FileMatrix {
  const matrix = readMatrix(bytes, options);
  if (!matrix.notes?.includes(EDGE_LIST_NOTE)) return matrix;
  throw new Error('the file lists the edges of a graph; use --laplacian, or --layout edges for the adjacency matrix');
}

/** Without --layout, what is no adjacency matrix is taken as a list of edges. */
function readGraph(bytes: Buffer, options: ReadOptions): FileMatrix {
  if (options.layout || options.directed) return readMatrix(bytes, options);
  let refusal: unknown;
  try {
    const matrix = readMatrix(bytes, options);
    if (isAdjacency(matrix)) return matrix;
  } catch (error) {
    if (codeOf(error) !== 'BAD_FILE') throw error;
    refusal = error;
  }
  try {
    return readMatrix(bytes, { ...options, layout: 'edges' });
  } catch (error) {
    // A table that is too wide for edges is a faulty adjacency matrix.
    throw refusal && /one too many: an edge/.test((error as Error).message) ? refusal : error;
  }
}

function readLaplacian(bytes: Buffer, options: ReadOptions): FileMatrix {
  const graph = readGraph(bytes, options);
  return withNotes(laplacianOf(graph), graph.notes?.filter((note) => note !== EDGE_LIST_NOTE) ?? []);
}

function nameFlagOfB(error: Error): never {
  error.message = error.message.replaceAll('(--variable)', '(--b-variable)');
  throw error;
}

export async function readProblem(
  file: string,
  flags: Flags,
  stdin: NodeJS.ReadableStream,
  bar: ProgressBar,
): Promise<Problem> {
  const { tridiagonal, bidiagonal, header, rowLabels, delimiter, decimal, encoding, layout, directed } = flags;
  const options = { tridiagonal, bidiagonal, header, rowLabels, delimiter, decimal, encoding, layout, directed };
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
  const loadMatrix = (path: string, read: typeof readPlain, variable: string | undefined): Promise<FileMatrix> =>
    load(path, (bytes) => {
      const matrix = read(bytes, { ...options, variable, onProgress: bar.stage('reading') });
      notes.push(...(matrix.notes ?? []).map((note) => `${nameOf(path)}: ${note}`));
      return matrix;
    });

  return {
    a: await loadMatrix(file, flags.laplacian ? readLaplacian : readPlain, flags.variable),
    b: flags.b === undefined ? undefined : await loadMatrix(flags.b, readPlain, flags.bVariable).catch(nameFlagOfB),
    guess: flags.guess === undefined ? undefined : await load(flags.guess, parseGuess),
    notes,
  };
}
