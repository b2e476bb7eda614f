// What the readers of literals share: the value of an entry, a common factor, and the rows that they fill.
import { dense } from '../../index.js';
import { ELLIPSIS, type Place, badFile, checkRoom, quote, truncated } from '../errors.js';
import { parseNumber, parseReal, whyNotNumber } from '../numbers.js';
import type { FileMatrix } from '../types.js';

/** A factor, kept as a quotient so that dividing by 3 rounds once. */
export type Scale = [times: number, over: number];

/** The factor that a text such as "1e3" or "(1/2)" stands for; undefined if it is no real number. */
export function parseScale(text: string): Scale | undefined {
  const [times, over = 1, ...more] = text
    .replace(/[\s()]/g, '')
    .split('/')
    .map(parseReal);
  return more.length === 0 && Number.isFinite(times) && Number.isFinite(over) && over !== 0 ? [times, over] : undefined;
}

/** Multiplies in place. */
export function applyScale(parts: (Float64Array | undefined)[], [times, over]: Scale): void {
  if (times === over) return;
  for (const part of parts) {
    part?.forEach((x, k) => (part[k] = (x * times) / over));
    if (part && !part.every(Number.isFinite))
      throw badFile('with its common factor, an entry is beyond the largest double');
  }
}

export const leftOver = (text: string, place: Place): Error =>
  badFile(`${quote(text.trim())} is no part of the matrix, and is not evaluated; paste the result in its place`, place);

/** Takes the entries of a matrix, row by row. */
export interface RowSink {
  entry(text: string, line: number, column?: number): void;
  endRow(line: number, column?: number): void;
}

/** Runs `walk` twice: to find the shape, and then to fill the matrix. It may return a common factor. */
export function collectRows(walk: (sink: RowSink) => Scale | undefined): FileMatrix {
  let [rows, cols, length] = [0, 0, 0];
  walk({
    entry(text, line, column) {
      if (ELLIPSIS.test(text) || text.includes('...')) throw truncated({ line, column });
      length++;
    },
    endRow(line, column) {
      if (rows++ === 0) cols = length;
      if (length !== cols)
        throw badFile(`row ${rows} has length ${length}, but row 1 has length ${cols}`, { line, column });
      length = 0;
    },
  });
  checkRoom(rows * cols, `a dense ${rows}×${cols} matrix`);
  const re = new Float64Array(rows * cols);
  let im: Float64Array | undefined;
  let k = 0;
  const scale = walk({
    entry(text, line, column) {
      re[k] = parseReal(text);
      if (!Number.isFinite(re[k])) {
        const value = parseNumber(text);
        if (!value || !Number.isFinite(value.re) || !Number.isFinite(value.im ?? 0))
          throw badFile(whyNotNumber(text), { line, column });
        re[k] = value.re;
        if (value.im !== undefined) (im ??= new Float64Array(re.length))[k] = value.im;
      }
      k++;
    },
    endRow() {},
  });
  applyScale([re, im], scale ?? [1, 1]);
  return dense(im ? { re, im } : re, { rows, cols });
}
