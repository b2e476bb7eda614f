// zip, by PKWARE's APPNOTE: a directory at the end lists the files. fflate's own reader would copy each whole.
import { listArrays } from '../binary/npz.js';
import { ADVICE, unread } from '../binary/unread.js';
import { type Bytes, Cursor, latin1, sliceOf } from '../bytes.js';
import { decodeUtf8 } from '../decode.js';
import { badFile, quote } from '../errors.js';
import type { BinaryFormat } from '../format.js';
import { crc32 } from './checksums.js';
import { checkExpanded, damaged, expanded, inflate, verified } from './inflate.js';
import { type ZipMember, variablesOf } from './members.js';

/** The last record, and the longest comment after it. */
const END_LENGTH = 22;
const MAX_COMMENT = 0xffff;
/** In place of a size or a position that the Zip64 extension holds. */
const EXTENDED = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

const viewAt = (bytes: Bytes, position: number, length: number): DataView =>
  new Cursor(sliceOf(bytes, position, length)).view(length);
const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function findDirectory(bytes: Bytes): { start: number; count: number } {
  const from = Math.max(bytes.length - END_LENGTH - MAX_COMMENT, 0);
  const tail = latin1(new Cursor(bytes, from).take(bytes.length - from));
  const at = tail.lastIndexOf('PK\x05\x06');
  if (at < 0) throw damaged('the zip archive, such as .npz or .xlsx, has no directory');
  const end = viewAt(bytes, from + at, END_LENGTH);
  if (at < 20 || !tail.startsWith('PK\x06\x07', at - 20))
    return { start: end.getUint32(16, true), count: end.getUint16(10, true) };
  const end64 = viewAt(bytes, uint64(viewAt(bytes, from + at - 20, 20), 8), 56);
  return { start: uint64(end64, 48), count: uint64(end64, 32) };
}

/** The size, the packed size and the position of a file, of which the extension with tag 1 holds the large ones. */
function readSizes(entry: DataView, extras: DataView): number[] {
  let at = 0;
  while (at + 4 <= extras.byteLength && extras.getUint16(at, true) !== 1) at += 4 + extras.getUint16(at + 2, true);
  return [24, 20, 42].map((offset) => {
    const size = entry.getUint32(offset, true);
    if (size !== EXTENDED) return size;
    if ((at += 8) + 4 > extras.byteLength) throw damaged('a size is missing');
    return uint64(extras, at - 4);
  });
}

function readEntry(bytes: Bytes, directory: Cursor): ZipMember {
  const entry = directory.view(46);
  if (entry.getUint32(0) !== 0x504b0102) throw damaged('the directory of the zip archive is faulty');
  const name = directory.take(entry.getUint16(28, true));
  const path = decodeUtf8(name) ?? latin1(name);
  const [size, packedSize, position] = readSizes(entry, directory.view(entry.getUint16(30, true)));
  directory.take(entry.getUint16(32, true));
  function peek(): Bytes {
    const [isEncrypted, method] = [entry.getUint16(8, true) & 1, entry.getUint16(10, true)];
    if (isEncrypted || (method !== STORED && method !== DEFLATED))
      throw badFile(`${quote(path)} is encrypted, or packed by another method than DEFLATE; unpack it first`);
    const header = viewAt(bytes, position, 30);
    const packed = sliceOf(bytes, position + 30 + header.getUint16(26, true) + header.getUint16(28, true), packedSize);
    return method === STORED ? packed : expanded(size, () => inflate(packed));
  }
  function open(): Bytes {
    if (size !== packedSize) checkExpanded(size);
    return verified(peek(), crc32, entry.getUint32(16, true));
  }
  return { path, peek, open };
}

export const zip: BinaryFormat = {
  recognises: (signature) => signature.startsWith('PK\x03\x04') || signature.startsWith('PK\x05\x06'),
  readBytes(bytes) {
    const { start, count } = findDirectory(bytes);
    const directory = new Cursor(sliceOf(bytes, start, bytes.length - start));
    const members: ZipMember[] = [];
    while (members.length < count) members.push(readEntry(bytes, directory));
    const has = (pattern: RegExp): boolean => members.some(({ path }) => pattern.test(path));
    if (has(/^(xl\/|content\.xml$|Index\/Document\.iwa$)/)) throw unread('a workbook, such as .xlsx', ADVICE.workbook);
    if (has(/(^|\/)data\.pkl$/)) throw unread("a pickle of PyTorch's", ADVICE.pickle);
    return members.every(({ path }) => path.endsWith('.npy')) ? listArrays(members) : variablesOf(members);
  },
};
