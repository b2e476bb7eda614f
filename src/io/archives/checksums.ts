// fflate verifies no checksum, and a damaged stream often expands without complaint into other numbers.

/** Carries a checksum on over more bytes. */
export type Checksum = (bytes: Uint8Array, before?: number) => number;

let crcTable: Int32Array | undefined;

/** The remainder of one byte by the polynomial of RFC 1952. */
function remainderOf(byte: number): number {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
}

/** Of gzip and zip. */
export const crc32: Checksum = (bytes, before = 0) => {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => remainderOf(byte)));
  let crc = ~before;
  for (let k = 0; k < bytes.length; k++) crc = table[(crc ^ bytes[k]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
};

/** The modulus of RFC 1950. */
const ADLER_PRIME = 65521;

/** Of zlib streams. */
export const adler32: Checksum = (bytes, before = 1) => {
  let low = before & 0xffff;
  let high = before >>> 16;
  for (let k = 0; k < bytes.length; k++) {
    if ((low += bytes[k]) >= ADLER_PRIME) low -= ADLER_PRIME;
    if ((high += low) >= ADLER_PRIME) high -= ADLER_PRIME;
  }
  return high * 0x10000 + low;
};
