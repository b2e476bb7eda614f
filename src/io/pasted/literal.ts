// A matrix in brackets: rows within a list, as in JSON, NumPy and Mathematica, or rows between semicolons and line
// ends, as in MATLAB and Julia.
import { type Place, badFile, placeAt, quote, truncated } from '../errors.js';
import type { TextFormat } from '../format.js';
import type { Text } from '../lines.js';
import { closeUpComplex } from '../numbers.js';
import type { FileMatrix } from '../types.js';
import { type RowSink, type Scale, collectRows, leftOver, parseScale } from './entries.js';

/** Comments, a factor or calls, a bracket, and something like a number. A title in brackets, or R's "[,1]", is none. */
const START =
  /^(?:\s*(?:[#%]|\/\/|import |from ).*\n){0,200}\s*(?:[\w.*/ ()+-]{0,60}[(*/]\s*|[-A-Z]\w{0,9}(?=\[)|-)?[[{](?=\s*$|\s*(?:[#%].*\n|\.\.\.)?\s*(?:[[\]{]|[-+−(]?\s?(?:[\d.]|[ijI]\b|im\b|NaN|Inf|null|np\.\w+\d\(|sqrt|pi\b)))(?!\d+,?\] +\S|\d+,\]|\d+\][,;\t]|\d+ [a-z]+ x |[-\d. ]+,[-\d. ]+\)|[-\d. ]+,[-\d. ]+\][,;\t] *[-\d.])/;
/** Calls that make a matrix of a list, and Julia's types of entries. */
const WRAPPER =
  /(?:\w+\.)?(?:as)?(?:[aA]rray|[mM]atrix|mat|tensor|(?:Immutable|Mutable)?(?:Dense)?Matrix|DataFrame|sparse|full|double)\s*\(|(?:Complex)?(?:Float|F|Int)\d*$|\(/g;
/** What may follow the last bracket, with no effect on the numbers. */
const TAIL =
  /,\s*(?:dtype|device|grad_fn|requires_grad)\s*=\s*[\w.'":<>]+|,\s*(?:float|complex)|\/\/\s*(?:MatrixForm|N)\b|[);]/g;
/** A type that would round the entries. */
const CAST = /dtype\s*=\s*[\w.'"]*(int|long|bool)\w*/;
const FRACTION = /\.\d*[1-9]|\/|e-/;
/** How NumPy shows its numbers within Python's lists. */
const NUMPY_SCALAR = /^np\.(?:float|u?int|complex)\d+\((.*)\)$/;
/** A mark, or the text up to the next one. The comma of a complex number in parentheses is no mark. */
const TOKEN = /[[{;,]|[^[{;,]+(?:(?<=\([^(),]{1,60}),[^[{;,()]{1,60}\)[^[{;,]*)*/g;
const CLOSING = /[\]}]/;
/** A comma between numbers, at which a long line is read in parts. */
const LATE_BREAK = /,(?=[-+\d.e ]{1,40},[^,]*$)/;
/** Plain numbers, each with its comma: the bulk of a large literal. */
const RUN = /(?: {0,8}-?\d[\d.eE+-]{0,40},){1,256}/y;
/** How much may stand before and after the brackets. */
const MAX_OUTSIDE = 1000;

type Separator = ',' | ' ';

/** Follows the brackets of a literal, and hands its entries to a sink. */
class Walker {
  private depth = 0;
  /** How deep the entries lie: 2 if each row has its own brackets. */
  private entryDepth = 0;
  private rowLength = 0;
  private rowsInBrackets = 0;
  private lastToken = '';
  /** What was seen between entries and between rows. */
  private within: Separator | undefined;
  private between: Separator | ';' | undefined;
  private isClosed = false;
  private hasFractions = false;
  private before = '';
  private after = '';
  private afterPlace: Place = { line: 1 };
  private line = 1;
  private column = 1;

  constructor(private readonly sink: RowSink) {}

  private fault(cause: string): Error {
    return badFile(cause, { line: this.line, column: this.column });
  }

  private endRow(evenIfEmpty = false): void {
    if (this.rowLength === 0 && !evenIfEmpty) return;
    this.sink.endRow(this.line, this.column);
    this.rowsInBrackets++;
    this.rowLength = 0;
  }

  private open(): void {
    // Sage and Maple print each row in brackets, with none around them all.
    if (this.isClosed && (!/^[ ,]*\n\s*$/.test(this.after) || this.entryDepth !== 1 || this.rowsInBrackets > 1))
      throw leftOver(`${this.after}[`, this.afterPlace);
    [this.isClosed, this.rowsInBrackets] = [false, 0];
    if (++this.depth > 2) throw this.fault('a matrix has two dimensions, but these brackets nest deeper');
    if (this.depth < 2) return;
    if (this.entryDepth === 1) throw this.fault('a row in brackets stands among single entries');
    this.entryDepth = 2;
    if (this.lastToken === ']') this.between ??= ' ';
    // Julia and MATLAB put lists side by side where no comma or line end parts them.
    if (this.lastToken === ']' && this.within === ',') throw this.fault('a comma is missing between these rows');
  }

  private close(): void {
    if (this.depth === 0) throw leftOver(']', { line: this.line, column: this.column });
    this.endRow(this.depth === 2);
    if (--this.depth > 0) return;
    [this.isClosed, this.after, this.afterPlace] = [true, '', { line: this.line, column: this.column + 1 }];
  }

  private separate(mark: string): void {
    const isInRow = this.depth === this.entryDepth;
    if (mark === ';' && this.depth === 2)
      throw this.fault('a semicolon within inner brackets makes blocks, which are not read');
    if (mark === this.lastToken || this.lastToken === '[' || (mark === ',' && this.lastToken === ';'))
      throw this.fault(`an entry is missing before this ${quote(mark)}`);
    if (isInRow && mark === ';') this.endRow();
    else if (isInRow) this.within ??= ',';
    else this.between ??= mark === ',' ? ',' : ';';
  }

  /** The text between two marks: one entry in a list with commas, and any number between blanks. */
  private entries(text: string): void {
    this.entryDepth ||= this.depth;
    if (this.depth !== this.entryDepth) {
      throw /\.\.\.|…|<</.test(text)
        ? truncated({ line: this.line, column: this.column })
        : this.fault(`${quote(text.trim())} stands between the rows`);
    }
    const start = this.column;
    const isList = this.depth === 2;
    if (!/\S\s+\S/.test(text)) this.entry(text.trim(), start + text.search(/\S/));
    else {
      // NumPy pads the real part, so that a blank may come before the sign. Mathematica writes products with one.
      const joined = isList
        ? text.replace(/(?<=[\d.]) {1,40}(?=[+-][\d.e+-]{1,40} {0,40}j| ?I\b)/g, '').replace(/(?<=[\d.]) {1,40}j/g, 'j')
        : text;
      for (const { 0: word, index } of closeUpComplex(joined.replace(/ (\/\/?) /g, '$1')).matchAll(/\S+/g))
        this.entry(word, start + index);
    }
  }

  private entry(word: string, column: number): void {
    this.column = column;
    if (this.lastToken === 'entry' && this.depth === 2) {
      if (this.within === ',' || this.between === ',') throw this.fault(`a comma is missing before ${quote(word)}`);
      this.within = ' ';
    }
    this.sink.entry(word.endsWith(')') ? word.replace(NUMPY_SCALAR, '$1') : word, this.line, column);
    this.hasFractions ||= FRACTION.test(word);
    this.rowLength++;
    this.lastToken = 'entry';
  }

  private outside(text: string): void {
    if (this.isClosed) this.after += text.trim() === '' ? text.slice(-1) : text;
    else this.before += text.trim();
    if (this.after.length > MAX_OUTSIDE && this.after.trim() === '') this.after = '\n';
    if (this.before.length + this.after.length > MAX_OUTSIDE)
      throw leftOver(this.after || this.before, this.afterPlace);
  }

  private token(token: string): void {
    if (token === '[' || token === '{') this.open();
    else if (this.depth === 0) return this.outside(token);
    else if (token === ',' || token === ';') this.separate(token);
    else return /\S/.test(token) ? this.entries(token) : undefined;
    this.lastToken = token === '{' ? '[' : token;
  }

  /** Entries that each end in a comma, from this column on. */
  private run(text: string, column: number): void {
    this.hasFractions ||= FRACTION.test(text);
    for (let from = 0, to; (to = text.indexOf(',', from)) >= 0; from = to + 1) {
      while (text[from] === ' ') from++;
      this.sink.entry(text.slice(from, to), this.line, column + from);
      this.rowLength++;
    }
  }

  private tokens(content: string, offset: number): void {
    // A test allocates no match, of which there would be two for each entry.
    for (let from = 0; from < content.length;) {
      RUN.lastIndex = TOKEN.lastIndex = from;
      this.column = offset + from + 1;
      const isRun =
        this.lastToken === ',' && this.within === ',' && this.depth === this.entryDepth && RUN.test(content);
      if (!isRun && !TOKEN.test(content)) return;
      const text = content.slice(from, (isRun ? RUN : TOKEN).lastIndex);
      if (isRun) this.run(text, this.column);
      else this.token(text);
      from += text.length;
    }
  }

  private factor(): Scale {
    const before = this.before
      .replace(/\(([\d./e+-]+)\)/, '$1')
      .replace(WRAPPER, '')
      .trim();
    const after = this.after.replace(TAIL, '').trim();
    if (this.entryDepth === 1 && /(array|tensor)\(/.test(this.before))
      throw badFile('a matrix has two dimensions, but this array has one', { line: 1 });
    const [cast] = CAST.exec(this.after) ?? [];
    if (cast && (this.hasFractions || cast.includes('bool'))) throw leftOver(cast, this.afterPlace);
    const left =
      before === '' || before === '-'
        ? parseScale(`${before}1`)
        : before.endsWith('*') && parseScale(before.replace(/\.?\s*\*$/, ''));
    if (!left) throw leftOver(this.before, { line: 1 });
    const [, operator = '*', operand = '1'] = /^\.?([*/])\s*([\d.e+-]+)$/i.exec(after) ?? [];
    const right = parseScale(operator === '*' ? operand : `1/${operand}`);
    if (!right || (after !== '' && !after.endsWith(operand)) || (after !== '' && !/^\.?[*/]/.test(after)))
      throw leftOver(after, this.afterPlace);
    return [left[0] * right[0], left[1] * right[1]];
  }

  /** What starts a comment after this mark. Mathematica applies a function with "//", and Python divides. */
  private commentAfter(mark: string): RegExp {
    if (this.depth > 0) return /[#%](?<!\d%)/;
    if (mark === '}') return /[#%]/;
    return mark === ']' ? /#|%(?! *[\d.]+ *$)|^\s*\/\/ (?=[A-Za-z]{2})/ : /[#%]|^\s*(\/\/ |import |from )/;
  }

  walk(text: Text): Scale {
    let [offset, isComment, previous] = [0, false, '\n'];
    for (const { number, text: part, end } of text.lines(CLOSING, LATE_BREAK)) {
      if (number !== this.line) [this.line, offset, isComment] = [number, 0, false];
      const comment: number = isComment ? 0 : part.search(this.commentAfter(previous));
      previous = end;
      const code = comment < 0 ? part : part.slice(0, comment);
      isComment = comment >= 0;
      // MATLAB continues a line after three points. Anywhere but after a mark, they may as well stand for more entries.
      const continued =
        this.depth + Number(code.includes('[')) === 1 && /[\r\n]/.test(end)
          ? /(?<=[[;,])\s*\.\.\.\s*$/.exec(code)
          : null;
      const content = code.slice(0, continued?.index);
      this.tokens(content, offset);
      this.column = offset += part.length + 1;
      if (end === ',') {
        if (!isComment) this.token(end);
      } else if (end === ']' || end === '}') {
        if (isComment) continue;
        this.close();
        this.lastToken = ']';
      } else if (this.depth === 0) this.outside('\n');
      else if (this.depth === 1 && !continued) {
        this.endRow();
        if (this.lastToken !== '[') this.lastToken = '\n';
      }
    }
    if (this.depth > 0) throw this.fault('the brackets are not closed');
    return this.factor();
  }
}

export function readLiteral(text: Text): FileMatrix {
  const mixed = text.head.search(/^[^#%\n]{0,80}?\d,\d+ +-?\d+,\d/m);
  if (mixed >= 0)
    throw badFile('these commas may be decimal marks; write points', { line: placeAt(text.head, mixed).line });
  return collectRows((sink) => new Walker(sink).walk(text));
}

/** Julia's name for a type of entries that has parameters, whose braces are not the matrix's. */
const JULIA_TYPE = /^\s*(Complex|Rational)\{[\w{}]+(?=\[)/;

export const literal: TextFormat = {
  recognises: (head) => START.test(head.replace(JULIA_TYPE, '')),
  readText: (text) =>
    readLiteral(
      JULIA_TYPE.test(text.head) ? text.excerpt(1, Infinity, (line) => line.text.replace(JULIA_TYPE, '')) : text,
    ),
};
