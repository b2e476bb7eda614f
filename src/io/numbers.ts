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

/** As `parseReal`, but also `1/2`, Julia's `1//2`, and Mathematica's `1.5*^3` with its mark of precision. */
function parseRational(text: string): number {
  const plain = text.includes('`') || text.includes('*^') ? text.replace(/`[\d.`]*/, '').replace('*^', 'e') : text;
  if (!/[/⁄]/.test(plain)) return parseReal(plain);
  const [above, below, ...more] = plain.split(/\/\/?|⁄/).map((part) => parseReal(part.trim()));
  return more.length === 0 && Number.isFinite(below) && below !== 0 ? above / below : NaN;
}

/** No program spells a number at this length, and the patterns below need not be quick on what is longer. */
const MAX_SPELLING = 2000;
/** What comes before the imaginary unit, what joins the two, and a divisor after it. */
const IMAGINARY = /^(.*?)(\s?\*\s?|\s)?(?:im|[ijI])(?:\/(\d+))?$/;

function parseSum(text: string): Complex | undefined {
  const [, sum, joint, divisor = '1'] = IMAGINARY.exec(text.replace(TYPOGRAPHIC_MINUS, '-')) ?? [];
  if (sum === undefined) return undefined;
  const sign = sum.search(/(?<=[\d.` ])[+-]/);
  const factor = sum.slice(Math.max(sign, 0)).replace(/^([+-])\s*/, '$1');
  // MATLAB divides by 2i in 1/2i, and people multiply by i.
  if (factor.includes('/') && !joint) return undefined;
  const re = sign < 0 ? 0 : parseRational(sum.slice(0, sign).trim());
  return { re, im: parseRational(factor.replace(/^[+-]?$/, '$&1')) / Number(divisor) };
}

/** `1+2i`, `1 + 2i`, `-i`, `2im`, `2 I`, `(1-2j)` or `(1,2)`; undefined for anything else. */
export function parseComplex(text: string): Complex | undefined {
  if (text.length > MAX_SPELLING || !/[ijI)]/.test(text)) return undefined;
  const inner = /^(?:complex)?\((.*)\)$/.exec(text)?.[1].trim();
  const pair = inner?.split(',').map((part) => parseRational(part.trim()));
  const value = pair?.length === 2 ? { re: pair[0], im: pair[1] } : parseSum(inner ?? text);
  return value && !Number.isNaN(value.re) && !Number.isNaN(value.im) ? value : undefined;
}

/** A number in any spelling that is known, with `im` if it is spelt as a complex one; undefined for anything else. */
export function parseNumber(text: string): { re: number; im?: number } | undefined {
  const re = parseRational(text);
  return Number.isNaN(re) ? parseComplex(text) : { re };
}

/** A sign between blanks, or before one, that an imaginary part follows. */
const LOOSE_SIGN =
  /(?<=[\d.])\s{0,40}([+\-−])\s{1,40}(?=(?:[\d.][\d./eE+-]{0,40}\*?)?(?:im|[ijI])(?:\/\d+)?(?![^\s,;)]))/g;
/** MATLAB drops the blank after the sign when the imaginary part is wide. */
const WIDE_IMAGINARY = /(?<=\.\d{4,16}) (?=[+-]\d{2,9}\.\d{4,16}i)/g;
const LOOSE_PAIR = /\(\s{0,40}([\d.eEdD+-]{1,40})\s{0,40},\s{0,40}([\d.eEdD+-]{1,40})\s{0,40}\)/g;

/** Takes the blanks out of complex numbers, so that a line can be cut at those that are left. */
export function closeUpComplex(line: string): string {
  if (!/[ijI(]/.test(line)) return line;
  return line.replace(LOOSE_SIGN, '$1').replace(WIDE_IMAGINARY, '').replace(LOOSE_PAIR, '($1,$2)');
}

/** Why `text` gave no finite number. */
export function whyNotNumber(text: string): string {
  if (Math.abs(parseReal(text)) === Infinity) return `${quote(text)} is beyond the largest double, 1.8e308`;
  if (/\d\*+$/.test(text)) return `${quote(text)} is not a number; delete the stars that mark significance`;
  return `${quote(text)} is not a ${/^[+-]?inf/i.test(text) ? 'finite ' : ''}number`;
}

/** The shortest text that reads back as the same bits. */
export function spellReal(x: number): string {
  return Object.is(x, -0) ? '-0' : String(x);
}

export function spellComplex(re: number, im: number, spell = spellReal): string {
  return `${spell(re)}${spell(im).replace(/^(?!-)/, '+')}j`;
}

/** The real part, and the imaginary part if there is one. */
export function partsOf(entries: Entries): { re: Float64Array; im?: Float64Array } {
  return 're' in entries ? entries : { re: entries };
}
