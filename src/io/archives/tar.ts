// tar, by POSIX: a block that describes each file, and then its content in whole blocks.
import { type Bytes, Cursor, latin1, sliceOf } from '../bytes.js';
import { decodeUtf8 } from '../decode.js';
import { badFile } from '../errors.js';
import type { BinaryFormat } from '../format.js';
import { type Member, variablesOf } from './members.js';

const BLOCK = 512;
/** A path or a set of attributes is far shorter than this. */
const MAX_EXTENSION = 1 << 16;
/** Each file of an archive costs memory, however little room it takes packed. */
const MAX_MEMBERS = 100_000;

function textIn(bytes: Uint8Array): string {
  const field = bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes;
  return decodeUtf8(field) ?? latin1(field);
}

/** Whether a block has the right checksum: the sum of its bytes, with blanks in the checksum's own place. */
function isHeader(block: string): boolean {
  if (block.length < BLOCK || !block.includes('\0')) return false;
  let sum = 0;
  for (let k = 0; k < BLOCK; k++) sum += k >= 148 && k < 156 ? 32 : block.charCodeAt(k);
  return sum === parseInt(block.slice(148, 156), 8);
}

function listMembers(bytes: Bytes): Member[] {
  const members: Member[] = [];
  const cursor = new Cursor(bytes);
  let longPath: string | undefined;
  while (cursor.remaining > 0) {
    const block = cursor.take(BLOCK);
    if (block.every((byte) => byte === 0)) break;
    const header = latin1(block);
    if (!isHeader(header)) throw badFile('the tar archive is damaged: the checksum of a header is wrong');
    const [type, size] = [header[156], parseInt(header.slice(124, 136), 8)];
    const content = sliceOf(bytes, cursor.position, size);
    const next = cursor.position + BLOCK * Math.ceil(size / BLOCK);
    // GNU and POSIX each put a long path in an entry of its own, before the file's.
    if (type === 'L' || type === 'x') {
      const extension = textIn(cursor.take(Math.min(size, MAX_EXTENSION)));
      longPath = type === 'L' ? extension : /^\d+ path=(.*)$/m.exec(extension)?.[1];
    } else {
      const folder = header.startsWith('ustar\0', 257) ? textIn(block.subarray(345, 500)) : '';
      const path = longPath ?? (folder && `${folder}/`) + textIn(block.subarray(0, 100));
      if (type === '0' || type === '\0') members.push({ path, open: () => content });
      longPath = undefined;
    }
    if (members.length > MAX_MEMBERS) throw badFile(`the archive has more than ${MAX_MEMBERS} files; unpack it first`);
    cursor.skipTo(Math.min(next, bytes.length));
  }
  return members;
}

export const tar: BinaryFormat = { recognises: isHeader, readBytes: (bytes) => variablesOf(listMembers(bytes)) };
