import type { EigenError } from '../../index.js';
import { type Place, badFile, quote } from '../errors.js';
import type { Line, Text } from '../lines.js';
import { parseReal, whyNotNumber } from '../numbers.js';

const SPACE = 32;
const ZERO = 48;
const PERCENT = 37;
const HASH = 35;

/** Spaces of any width, and control characters. */
function isBlank(code: number): boolean {
  return code <= SPACE || (code >= 0xa0 && /\s/.test(String.fromCharCode(code)));
}

/** Walks through lines of blank-separated fields, with comments, and keeps nothing of what it has passed. */
export class Scanner {
  line = 0;
  private readonly lines: Iterator<Line, void>;
  private text = '';
  private position = 0;
  private fieldStart = 0;
  /** How many characters the lines before this one had. */
  private passed = 0;

  /** Starts at a place in the text. */
  constructor(
    private readonly source: Text,
    { line, column }: Required<Place>,
  ) {
    this.lines = source.lines();
    while (this.line < line && this.nextLine());
    this.position = this.fieldStart = column - 1;
  }

  /** At most this many characters are yet to be read. */
  get remaining(): number {
    return this.source.length - this.passed - this.position;
  }

  /** An error at the field that was read last. */
  fault(cause: string): EigenError {
    return badFile(cause, { line: this.line, column: this.fieldStart + 1 });
  }

  private nextLine(): boolean {
    const next = this.lines.next();
    if (next.done) return false;
    if (this.line++ > 0) this.passed += this.text.length + 1;
    this.text = next.value.text;
    this.position = 0;
    return true;
  }

  /** Moves to the next field, past comments and empty lines. False at the end of the text. */
  seekContent(): boolean {
    while (this.atLineEnd()) if (!this.nextLine()) return false;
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
    return code === PERCENT || code === HASH;
  }

  /** Checks that the line has nothing after `what`. */
  endLine(what: string): void {
    if (!this.atLineEnd()) throw this.fault(`${quote(this.field(what))} follows ${what}, where the line should end`);
  }

  field(what: string): string {
    if (this.atLineEnd()) throw this.fault(`${what} is missing`);
    const { text } = this;
    let at = this.position;
    while (at < text.length && !isBlank(text.charCodeAt(at))) at++;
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
    for (let code; at < this.text.length && (code = this.text.charCodeAt(at)) >= ZERO && code <= ZERO + 9; at++)
      plain = 10 * plain + (code - ZERO);
    if (
      at > this.position &&
      (at === this.text.length || this.text.charCodeAt(at) <= SPACE) &&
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
