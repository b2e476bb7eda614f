// WebAssembly as ASCII text. A byte keeps its own one or two characters wherever it stands, so this gzips a quarter
// smaller than base64. The commonest bytes take one; the rest follow a blank or a '!'.
const DIGITS = 89;
/** Digits are the characters from '#' on, without the backslash. */
const FIRST_DIGIT = 35;
const BACKSLASH = 92;
const BLANK = 32;

/** The bytes beyond the small indices that our kernels use most: control, memory, and i32, f64 and SIMD arithmetic. */
const COMMON = [
  32, 33, 34, 35, 36, 40, 43, 48, 49, 52, 53, 54, 57, 63, 64, 65, 67, 68, 69, 70, 72, 73, 74, 76, 78, 80, 82, 96, 97,
  99, 100, 102, 106, 107, 108, 113, 116, 123, 124, 127, 128, 153, 154, 159, 160, 161, 162, 163, 165, 183, 191, 224, 236,
  240, 241, 242, 243, 247, 253, 255,
];

/** Every byte once, the commonest first. */
const rankedBytes = (): number[] => [...new Set([...COMMON, ...Array(256).keys()])];

export function encodeBytes(bytes: Uint8Array): string {
  const ranked = rankedBytes();
  const encode = (byte: number): string => {
    const rank = ranked.indexOf(byte);
    const code = FIRST_DIGIT + (rank % DIGITS);
    return ['', ' ', '!'][Math.floor(rank / DIGITS)] + String.fromCharCode(code < BACKSLASH ? code : code + 1);
  };
  return Array.from(bytes, encode).join('');
}

export function decodeBytes(text: string): Uint8Array<ArrayBuffer> {
  const ranked = rankedBytes();
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0, base = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < FIRST_DIGIT) base = DIGITS * (code - BLANK + 1);
    else {
      bytes[length++] = ranked[base + code - FIRST_DIGIT - (code > BACKSLASH ? 1 : 0)];
      base = 0;
    }
  }
  return bytes.subarray(0, length);
}
