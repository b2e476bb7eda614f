// The content of a file as a stream that can be read again, so that an archive is never expanded in memory.
import { badFile } from './errors.js';

/** Strings this short die young, so that decoding a file chunk by chunk takes no memory to speak of. */
export const CHUNK_LENGTH = 1 << 12;

export interface Bytes {
  length: number;
  /** The bytes from position `start` on. */
  chunks(start: number): Iterable<Uint8Array>;
}

/** `onRead` hears of each chunk that is read. */
export function bytesOf(array: Uint8Array, onRead: (count: number) => void): Bytes {
  function* chunks(start: number): Generator<Uint8Array> {
    for (let at = start; at < array.length; at += CHUNK_LENGTH) {
      const chunk = array.subarray(at, at + CHUNK_LENGTH);
      onRead(chunk.length);
      yield chunk;
    }
  }
  return { length: array.length, chunks };
}

const endsEarly = (): Error => badFile('the file ends too soon; it is damaged or incomplete');

export function sliceOf(bytes: Bytes, from: number, length: number): Bytes {
  if (!(from >= 0 && length >= 0 && from + length <= bytes.length)) throw endsEarly();
  function* chunks(start: number): Generator<Uint8Array> {
    let left = length - start;
    if (left <= 0) return;
    for (const chunk of bytes.chunks(from + start)) {
      yield chunk.subarray(0, left);
      if ((left -= chunk.length) <= 0) return;
    }
  }
  return { length, chunks };
}

/** One character for each byte. */
export function latin1(bytes: Uint8Array): string {
  let text = '';
  // A call takes a limited number of arguments.
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return text;
}

/** Reads bytes in order. To pass their end is the file's fault. */
export class Cursor {
  private readonly chunks: Iterator<Uint8Array>;
  private chunk: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly bytes: Bytes,
    public position = 0,
  ) {
    this.chunks = bytes.chunks(position)[Symbol.iterator]();
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  /** The next bytes that lie together, `most` at the most. */
  private advance(most: number): Uint8Array {
    while (this.chunk.length === 0) {
      const next = this.chunks.next();
      if (next.done) throw endsEarly();
      this.chunk = next.value;
    }
    const part = this.chunk.subarray(0, most);
    this.chunk = this.chunk.subarray(part.length);
    this.position += part.length;
    return part;
  }

  take(count: number): Uint8Array {
    if (!(count >= 0 && count <= this.remaining)) throw endsEarly();
    const first = count > 0 ? this.advance(count) : new Uint8Array(0);
    if (first.length === count) return first;
    const whole = new Uint8Array(count);
    whole.set(first);
    for (let at = first.length; at < count;) {
      const part = this.advance(count - at);
      whole.set(part, at);
      at += part.length;
    }
    return whole;
  }

  view(count: number): DataView {
    const { buffer, byteOffset } = this.take(count);
    return new DataView(buffer, byteOffset, count);
  }

  skipTo(position: number): void {
    if (!(position >= this.position && position <= this.bytes.length)) throw endsEarly();
    while (this.position < position) this.advance(position - this.position);
  }
}

/** The first `count` bytes, or all if there are fewer. */
export function firstBytes(bytes: Bytes, count: number): Uint8Array {
  return new Cursor(bytes).take(Math.min(count, bytes.length));
}
