// gzip, by RFC 1952: one or more members, each ending in the checksum and the length of its content.
import { Gunzip } from 'fflate';
import { type Bytes, Cursor } from '../bytes.js';
import type { BinaryFormat } from '../format.js';
import { crc32 } from './checksums.js';
import { MAX_RATIO, checkExpanded, damaged, expanded, inflate } from './inflate.js';

const TRAILER_LENGTH = 8;

/** Expands the file once without keeping it, to verify each member. Returns the whole length. */
function measure(packed: Bytes): number {
  const trailers = new Cursor(packed);
  let [total, length, crc] = [0, 0, 0];
  function endMember(end: number): void {
    trailers.skipTo(end - TRAILER_LENGTH);
    const trailer = trailers.view(TRAILER_LENGTH);
    if (trailer.getUint32(0, true) !== crc || trailer.getUint32(4, true) !== length)
      throw damaged('its checksum is wrong');
    [length, crc] = [0, 0];
  }
  const chunks = inflate(packed, (emit) => {
    const stream = new Gunzip((chunk) => {
      crc = crc32(chunk, crc);
      length += chunk.length;
      emit(chunk);
    });
    stream.onmember = endMember;
    return stream;
  });
  for (const chunk of chunks) total += chunk.length;
  endMember(packed.length);
  return total;
}

export const gzip: BinaryFormat = {
  recognises: (signature) => signature.startsWith('\x1f\x8b'),
  readBytes(packed) {
    if (packed.length < 2 * TRAILER_LENGTH) throw damaged('it ends inside its header');
    const stated = new Cursor(packed, packed.length - 4).view(4).getUint32(0, true);
    // The end of a file that was cut short is no length, and seldom looks like one of so well packed a file.
    if (stated <= MAX_RATIO * packed.length && stated > (MAX_RATIO / 8) * packed.length) checkExpanded(stated);
    return expanded(measure(packed), () => inflate(packed, (emit) => new Gunzip(emit)));
  },
};
