// Expands DEFLATE streams a little at a time.
import { Inflate } from 'fflate';
import { EigenError } from '../../index.js';
import { type Bytes, CHUNK_LENGTH } from '../bytes.js';
import { badFile } from '../errors.js';
import type { Checksum } from './checksums.js';

/** What an archive may expand to. */
const MAX_EXPANDED = 2 ** 30;
/** DEFLATE turns one byte into this many at the most. */
export const MAX_RATIO = 1032;
/** So many bytes are expanded at once, into 4 MB at the most. */
const STEP = 1 << 12;

export function checkExpanded(length: number): void {
  if (length <= MAX_EXPANDED) return;
  throw new EigenError('TOO_LARGE', 'the archive expands to more than the limit of 1 GiB; unpack it first');
}

export const damaged = (cause: string): EigenError =>
  badFile(`the compressed data is damaged or incomplete (${cause}); fetch or save the file again`);

interface Inflater {
  push(chunk: Uint8Array, final: boolean): void;
}

/** Makes a stream of fflate that hands its output to `emit`. */
export type MakeInflater = (emit: (chunk: Uint8Array) => void) => Inflater;

export function* inflate(packed: Bytes, make: MakeInflater = (emit) => new Inflate(emit)): Generator<Uint8Array> {
  const output: Uint8Array[] = [];
  const inflater = make((chunk) => output.push(chunk));
  let [read, written] = [0, 0];
  for (const chunk of packed.chunks(0)) {
    for (let at = 0; at < chunk.length; at += STEP) {
      const step = chunk.subarray(at, at + STEP);
      try {
        inflater.push(step, (read += step.length) === packed.length);
      } catch (error) {
        throw error instanceof EigenError ? error : damaged((error as Error).message);
      }
      for (const part of output.splice(0)) {
        checkExpanded((written += part.length));
        for (let from = 0; from < part.length; from += CHUNK_LENGTH) yield part.subarray(from, from + CHUNK_LENGTH);
      }
    }
  }
}

/** The `length` bytes that `expand` gives, anew for each reading. */
export function expanded(length: number, expand: () => Iterable<Uint8Array>): Bytes {
  function* chunks(start: number): Generator<Uint8Array> {
    for (const chunk of expand()) {
      if (start < chunk.length) yield chunk.subarray(Math.max(start, 0));
      start -= chunk.length;
    }
  }
  return { length, chunks };
}

/** Reads the bytes through, and checks their number and their checksum. */
export function verified(bytes: Bytes, checksum: Checksum, expected: number): Bytes {
  let [length, sum] = [0, checksum(new Uint8Array(0))];
  for (const chunk of bytes.chunks(0)) {
    if ((length += chunk.length) > bytes.length) break;
    sum = checksum(chunk, sum);
  }
  if (length !== bytes.length) throw damaged('its length is not the one stated');
  if (sum !== expected) throw damaged('its checksum is wrong');
  return bytes;
}
