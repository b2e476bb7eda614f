// WebAssembly as ASCII text. A byte keeps its own one or two characters wherever it stands, so this gzips a quarter
// smaller than base64. The commonest bytes, 0xf0 to 0xff and 0 to 0x48, take one; the rest follow a blank or a '!'.
const ROTATION = 16;
const DIGITS = 89;
/** Digits are the characters from '#' on, without the backslash. */
const FIRST_DIGIT = 35;
const BACKSLASH = 92;
const BLANK = 32;

export function encodeBytes(bytes: Uint8Array): string {
  const encode = (byte: number): string => {
    const rank = (byte + ROTATION) % 256;
    const code = FIRST_DIGIT + (rank % DIGITS);
    return ['', ' ', '!'][Math.floor(rank / DIGITS)] + String.fromCharCode(code < BACKSLASH ? code : code + 1);
  };
  return Array.from(bytes, encode).join('');
}

export function decodeBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0, base = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < FIRST_DIGIT) base = DIGITS * (code - BLANK + 1);
    else {
      bytes[length++] = base + code - FIRST_DIGIT - (code > BACKSLASH ? 1 : 0) - ROTATION;
      base = 0;
    }
  }
  return bytes.subarray(0, length);
}
