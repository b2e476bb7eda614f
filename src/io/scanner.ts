import type { EigenError } from '../index.js';
import type { Pieces } from './decode.js';
import { badFile, placeAt, quote } from './errors.js';
import { parseReal, whyNotNumber } from './numbers.js';

const NEWLINE = 10;
const SPACE = 32;
const ZERO = 48;
const PERCENT = 37;
const HASH = 35;

/** Spaces of any width, and control characters other than the line end. */
function isBlank(code: number): boolean {
  return code <= SPACE ? code !== NEWLINE : code >= 0xa0 && /\s/.test(String.fromCharCode(code));
}

/** Walks through lines of blank-separated fields, with comments, and keeps nothing of what it has passed. */
export class Scanner {
  line: number;
  private lineStart: number;
  private fieldStart: number;
  private text: string;
  /** How many characters the pieces before `text` had. */
  private passed = 0;

  /** Starts at `position` in the first piece. */
  constructor(
    private readonly pieces: Pieces,
    private position: number,
  ) {
    this.text = pieces.first;
    const { line, column } = placeAt(this.text, position);
    this.line = line;
    this.lineStart = position - column + 1;
    this.fieldStart = position;
  }

  /** At most this many characters are yet to be read. */
  get remaining(): number {
    return this.pieces.length - this.passed - this.position;
  }

  /** An error at the field that was read last. */
  fault(cause: string): EigenError {
    return badFile(cause, { line: this.line, column: this.fieldStart - this.lineStart + 1 });
  }

  /** Moves to the next field, past comments and empty lines. False at the end of the text. */
  seekContent(): boolean {
    while (this.atLineEnd()) {
      const end = this.text.indexOf('\n', this.position);
      if (end >= 0) this.line++;
      else {
        const next = this.pieces.others.next();
        if (next.done) return false;
        this.passed += this.text.length;
        this.text = next.value;
      }
      this.position = this.lineStart = end + 1;
    }
    return true;
  }

  /** Moves past blanks, and says whether at most a comment is left on the line. */
  atLineEnd(): boolean {
    const { text } = this;
    let at = this.position;
    while (at < text.length && isBlank(text.charCodeAt(at))) at++;
    this.position = this.fieldStart = at;
    if (at === text.length) return true;
    const code = text.charCodeAt(at);
    return code === NEWLINE || code === PERCENT || code === HASH;
  }

  /** Checks that the line has nothing after `what`. */
  endLine(what: string): void {
    if (!this.atLineEnd()) throw this.fault(`${quote(this.field(what))} follows ${what}, where the line should end`);
  }

  field(what: string): string {
    if (this.atLineEnd()) throw this.fault(`${what} is missing`);
    const { text } = this;
    let at = this.position;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE || isBlank(code)) break;
    }
    this.position = at;
    return text.slice(this.fieldStart, at);
  }

  real(what: string): number {
    const field = this.field(what);
    const value = parseReal(field);
    if (value - value !== 0) throw this.fault(whyNotNumber(field));
    return value;
  }

  integer(what: string, least: number, most: number): number {
    // Two fields in three are plain digits, which need no string of their own.
    this.atLineEnd();
    let at = this.position;
    let plain = 0;
    for (let code; (code = this.text.charCodeAt(at)) >= ZERO && code <= ZERO + 9; at++)
      plain = 10 * plain + (code - ZERO);
    if (
      at > this.position &&
      this.text.charCodeAt(at) <= SPACE &&
      plain >= least &&
      plain <= Math.min(most, Number.MAX_SAFE_INTEGER)
    ) {
      this.position = at;
      return plain;
    }
    const field = this.field(what);
    const value = parseReal(field);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
    throw this.fault(`${what} must be an integer ${range}, but is ${quote(field)}`);
  }
}
