// WebAssembly as ASCII text that gzips a third smaller than base64. A byte keeps its own one or two characters wherever it
// stands: the commonest take one, and the rest follow a blank or a '!'. The indices of local variables are moved to the end,
// in reverse, so that instructions which differ only in those become repeats.
const DIGITS = 89;
/** Digits are the characters from '#' on, without the backslash. */
const FIRST_DIGIT = 35;
const BACKSLASH = 92;
const BLANK = 32;

/** The bytes that our kernels use most, in descending order of use, as the indices of locals are by nature. */
const COMMON = [
  32, 0, 3, 1, 253, 65, 106, 33, 11, 4, 34, 2, 64, 127, 116, 43, 12, 16, 240, 40, 162, 242, 57, 68, 107, 124, 5, 160,
  108, 74, 8, 48, 63, 20, 10, 27, 241, 96, 24, 161, 72, 67, 54, 73, 153, 7, 82, 123, 6, 15, 163, 236, 128, 255, 78, 99,
  49, 100, 28, 76,
];

/** Every byte once, the commonest first. */
const rankedBytes = (): number[] => [...new Set([...COMMON, ...Array(256).keys()])];

/** local.get, local.set and local.tee. Other bytes of these values are treated alike, which costs only a little room. */
const takesLocal = (byte: number): boolean => byte >= 32 && byte <= 34;

export function encodeBytes(bytes: Uint8Array): string {
  const ranked = rankedBytes();
  const [ranks, locals]: number[][] = [[], []];
  for (let i = 0; i < bytes.length; i++) {
    ranks.push(ranked.indexOf(bytes[i]));
    if (takesLocal(bytes[i]) && ++i < bytes.length) locals.push(bytes[i]);
  }
  const encode = (number: number): string => {
    const code = FIRST_DIGIT + (number % DIGITS);
    return ['', ' ', '!'][Math.floor(number / DIGITS)] + String.fromCharCode(code < BACKSLASH ? code : code + 1);
  };
  return [...ranks, ...locals.reverse()].map(encode).join('');
}

export function decodeBytes(text: string): Uint8Array<ArrayBuffer> {
  const ranked = rankedBytes();
  const numbers = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0, base = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < FIRST_DIGIT) base = DIGITS * (code - BLANK + 1);
    else {
      numbers[length++] = base + code - FIRST_DIGIT - (code > BACKSLASH ? 1 : 0);
      base = 0;
    }
  }
  const bytes = new Uint8Array(length);
  for (let i = 0, front = 0, back = length; i < length;) {
    const byte = (bytes[i++] = ranked[numbers[front++]]);
    if (takesLocal(byte) && i < length) bytes[i++] = numbers[--back];
  }
  return bytes;
}
