import { EigenError } from '../index.js';

/** The solvers address 4 GiB, so there is no use in reading more doubles than this. */
const MAX_DOUBLES = 2 ** 29;

/** A position in a file, from 1. In a table the column counts cells, and elsewhere characters. */
export interface Place {
  line: number;
  column?: number;
}

export function placeAt(text: string, position: number): Required<Place> {
  const lines = text.slice(0, position).split('\n');
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

export function badFile(cause: string, place?: Place): EigenError {
  if (!place) return new EigenError('BAD_FILE', cause);
  const column = place.column === undefined ? '' : `, column ${place.column}`;
  return new EigenError('BAD_FILE', `line ${place.line}${column}: ${cause}`);
}

/** A piece of a file, short and free of control characters, for a message. */
export function quote(text: string, most = 40): string {
  return JSON.stringify(text.length > most ? `${text.slice(0, most)}…` : text).replace(/\p{Cc}/gu, '?');
}

/** Marks that a program puts in place of the rows and columns that it leaves out. */
export const ELLIPSIS = /^(\.{2,}|[…⋮⋯⋱]|\\[cdlv]?dots[bc]?|<<\d+>>)$/;

export function truncated(place: Place): EigenError {
  return badFile('the printout is truncated, and lacks rows or columns; print it in full, or save it to a file', place);
}

/** Refuses `what` if it needs more doubles than fit in memory. Call it before allocating. */
export function checkRoom(doubles: number, what: string): void {
  if (doubles <= MAX_DOUBLES) return;
  const size = Number((doubles / 2 ** 27).toPrecision(3));
  throw new EigenError('TOO_LARGE', `${what} needs ${size} GiB, and the limit is 4 GiB`);
}

/** Runs a matrix constructor on a file's content, so that what it rejects is the file's fault. */
export function blamingFile<T>(construct: () => T): T {
  try {
    return construct();
  } catch (error) {
    throw error instanceof EigenError && error.code === 'BAD_INPUT' ? badFile(error.message) : error;
  }
}

/** An engine raises a RangeError when it cannot grant an array or a string. Other errors pass unchanged. */
export function asTooLarge(error: unknown, what: string): unknown {
  if (!(error instanceof RangeError)) return error;
  return new EigenError('TOO_LARGE', `${what} needs more memory than this device grants (${error.message})`);
}
