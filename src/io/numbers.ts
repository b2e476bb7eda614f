// Numbers as programs and people spell them.
import type { Complex } from '../index.js';
import { quote } from './errors.js';
import type { Entries } from './types.js';

/** Hyphens, dashes and minus signs that word processors put in place of "-". */
const TYPOGRAPHIC_MINUS = /[\u2010-\u2014\u2212\ufe63\uff0d]/g;
const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([+-]?\d+))?$/i;
/** Fortran drops the letter from an exponent of three digits. */
const BARE_EXPONENT = /^([+-]?\d*\.\d+)([+-]\d{3})$/;
const NINE = 57;

/** The nearest double, which is infinite past the range; NaN if the text is not a decimal number. */
export function parseReal(text: string): number {
  const quick = Number(text);
  // Number() also takes "", "Infinity", "0x1f", "0b1" and "0o7".
  if (quick - quick === 0 && text !== '' && !(text.charCodeAt(1) > NINE)) return quick;
  const plain = text.replace(TYPOGRAPHIC_MINUS, '-');
  const match = DECIMAL.exec(plain) ?? BARE_EXPONENT.exec(plain);
  return match ? Number(`${match[1]}e${match[2] ?? 0}`) : NaN;
}

/** `1+2i`, `-3j` or `(1-2j)`; undefined for anything else. */
export function parseComplex(text: string): Complex | undefined {
  if (!/[ij]\)?$/.test(text)) return undefined;
  const bare = /^\(.*\)$/.test(text) ? text.slice(1, -1) : text;
  const sum = bare.slice(0, -1).replace(TYPOGRAPHIC_MINUS, '-');
  const sign = sum.search(/(?<=[\d. ])[+-]/);
  const re = sign < 0 ? 0 : parseReal(sum.slice(0, sign).trim());
  const im = parseReal(sum.slice(Math.max(sign, 0)).replace(/^([+-]) /, '$1'));
  return Number.isNaN(re) || Number.isNaN(im) ? undefined : { re, im };
}

/** Why `text` gave no finite number. */
export function whyNotNumber(text: string): string {
  if (Math.abs(parseReal(text)) === Infinity) return `${quote(text)} is beyond the largest double, 1.8e308`;
  return `${quote(text)} is not a ${/^[+-]?inf/i.test(text) ? 'finite ' : ''}number`;
}

/** The shortest text that reads back as the same bits. */
export function spellReal(x: number): string {
  return Object.is(x, -0) ? '-0' : String(x);
}

/** The real part, and the imaginary part if there is one. */
export function partsOf(entries: Entries): { re: Float64Array; im?: Float64Array } {
  return 're' in entries ? entries : { re: entries };
}
