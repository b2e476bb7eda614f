// Text as a stream of lines that can be read again, so that a large file is never held as one string.
import { EigenError } from '../index.js';
import { badFile } from './errors.js';

/** The longest string that V8 holds, less a margin. */
const MAX_CHARACTERS = 2 ** 29 - 32;
/** A format is recognised by this many characters. */
const HEAD_LENGTH = 1 << 15;
/** The end of a piece, in which a long line may be cut. */
const TAIL_LENGTH = 128;
/** A text that went twice through Windows' conversion ends its lines with two returns. */
const LINE_END = /\r\r?\n|\r|\n/g;

export interface Line {
  /** From 1. */
  number: number;
  text: string;
  /** What ended the line; empty for the last. */
  end: string;
}

/** A copy that does not keep alive the larger string from which `text` was cut. */
export const detach = (text: string): string => ` ${text}`.slice(1);

export class Text {
  private start: string | undefined;

  /** `length` is at least the number of characters. */
  constructor(
    private readonly source: () => Iterable<string>,
    readonly length: number,
  ) {}

  /** The pieces without byte-order marks or DOS's closing Ctrl-Z, cut so that no line end lies in two. */
  private *pieces(): Generator<string> {
    let held = '';
    let started = false;
    for (let piece of this.source()) {
      if (piece.includes('\0')) throw badFile('the file is neither text nor in a known binary format');
      piece = started ? held + piece : piece.replace(/^\ufeff+/, '');
      started ||= piece !== '';
      const kept = piece.endsWith('\r\r') ? 2 : piece.endsWith('\r') || piece.endsWith('\x1a') ? 1 : 0;
      held = piece.slice(piece.length - kept);
      yield piece.slice(0, piece.length - kept);
    }
    if (held !== '\x1a') yield held;
  }

  /** The pieces from the start of a line on, and a last line end. */
  *piecesFrom(line: number): Generator<string> {
    const ends = new RegExp(LINE_END);
    for (const piece of this.pieces()) {
      ends.lastIndex = 0;
      while (line > 1 && ends.test(piece)) line--;
      if (line === 1) yield piece.slice(ends.lastIndex);
    }
    yield '\n';
  }

  /** The start of the text, with "\n" for each line end. */
  get head(): string {
    if (this.start !== undefined) return this.start;
    let start = '';
    for (const piece of this.pieces()) if ((start += piece).length > HEAD_LENGTH) break;
    return (this.start = start.slice(0, HEAD_LENGTH).replace(LINE_END, '\n'));
  }

  /** The whole text, with "\n" for each line end. */
  whole(): string {
    if (this.length > MAX_CHARACTERS) {
      const cause = `a file of this kind may have 512 MiB, but this has ${this.length} bytes`;
      throw new EigenError('TOO_LARGE', `${cause}; save the matrix as CSV, Matrix Market or .npy`);
    }
    return Array.from(this.pieces(), (piece) => piece.replace(LINE_END, '\n')).join('');
  }

  /** A line is also cut at each match of `breaks`, and at `lateBreak` near a piece's end. Its parts share their number. */
  *lines(breaks?: RegExp, lateBreak?: RegExp): Generator<Line, void> {
    const ends = new RegExp(breaks ? `${LINE_END.source}|${breaks.source}` : LINE_END.source, 'g');
    let number = 1;
    let begun = '';
    for (const piece of this.pieces()) {
      const isPlain = !breaks && !piece.includes('\r');
      let from = 0;
      for (;;) {
        const match = isPlain ? undefined : ends.exec(piece);
        const at = isPlain ? piece.indexOf('\n', from) : (match?.index ?? -1);
        if (at < 0) break;
        const end = match?.[0] ?? '\n';
        yield { number, text: begun + piece.slice(from, at), end };
        if (end[0] === '\n' || end[0] === '\r') number++;
        begun = '';
        from = at + end.length;
      }
      const tail = Math.max(from, piece.length - TAIL_LENGTH);
      const late = lateBreak?.exec(piece.slice(tail));
      if (late) {
        yield { number, text: begun + piece.slice(from, tail + late.index), end: late[0] };
        [begun, from] = ['', tail + late.index + late[0].length];
      }
      begun += piece.slice(from);
    }
    yield { number, text: begun, end: '' };
  }

  /** The lines from `first` to `last`, each changed by `edit`. They keep their numbers. */
  excerpt(first: number, last: number, edit = (line: Line): string => line.text): Text {
    const lines = (): Iterable<Line> => this.lines();
    return new Text(function* () {
      for (const line of lines()) {
        if (line.number > last) return;
        yield line.number < first ? '\n' : edit(line) + line.end;
      }
    }, this.length);
  }
}
