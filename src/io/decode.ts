// Turns bytes into pieces of text.
import { type Bytes, firstBytes, latin1 } from './bytes.js';
import { badFile } from './errors.js';

const BYTE_ORDER_MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

export const isUtf8 = (encoding: string): boolean => /^utf-?8$/i.test(encoding);

/** Digits in UTF-16 have a zero in every other byte, and other text has none. */
function unmarkedUtf16(start: Uint8Array): string | undefined {
  const zeros = [0, 0];
  for (let k = 0; k < start.length; k++) if (start[k] === 0) zeros[k % 2]++;
  if (Math.max(...zeros) <= start.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

let utf8: TextDecoder | undefined;

/** Undefined if the bytes are not UTF-8. Some hosts, such as Jest with jsdom, have no `TextDecoder`. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    if (typeof TextDecoder === 'function')
      return (utf8 ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })).decode(bytes);
    return decodeURIComponent(latin1(bytes).replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
  } catch {
    return undefined;
  }
}

function* decodeAs(chunks: Iterable<Uint8Array>, encoding: string): Generator<string> {
  if (typeof TextDecoder !== 'function') {
    throw badFile('the file is not UTF-8, and this host has no TextDecoder for other text; save it as UTF-8');
  }
  const decoder = new TextDecoder(encoding);
  // Unless they stream, some versions of Node take Windows-1252 for Latin-1, which lacks the dashes.
  for (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** The same bytes, cut so that no character of UTF-8, which has up to four, lies in two chunks. */
function* wholeCharacters(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  let held: Uint8Array = new Uint8Array(0);
  for (let chunk of chunks) {
    if (held.length > 0) {
      const joined = new Uint8Array(held.length + chunk.length);
      joined.set(held);
      joined.set(chunk, held.length);
      chunk = joined;
    }
    let end = chunk.length;
    while (end > chunk.length - 3 && (chunk[end - 1] & 0xc0) === 0x80) end--;
    end = chunk[end - 1] >= 0xc0 ? end - 1 : chunk.length;
    held = chunk.subarray(end);
    yield chunk.subarray(0, end);
  }
  yield held;
}

/** `onGuess` hears if the bytes are not Unicode, and Windows-1252 is assumed. Digits are the same in every code page. */
export function* decode(bytes: Bytes, encoding: string | undefined, onGuess: () => void): Generator<string> {
  const start = firstBytes(bytes, 4096);
  const mark = latin1(start.subarray(0, 3));
  const known = BYTE_ORDER_MARKS.find(([name]) => mark.startsWith(name))?.[1] ?? encoding ?? unmarkedUtf16(start);
  if (known !== undefined && !isUtf8(known)) return yield* decodeAs(bytes.chunks(0), known);
  for (const chunk of wholeCharacters(bytes.chunks(0))) {
    const piece = decodeUtf8(chunk);
    if (piece === undefined && known === undefined) onGuess();
    if (piece === undefined) yield* decodeAs([chunk], known ?? 'windows-1252');
    else yield piece;
  }
}
