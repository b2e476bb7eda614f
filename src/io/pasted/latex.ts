// LaTeX's matrix and array environments.
import { badFile, placeAt } from '../errors.js';
import type { TextFormat, Variable } from '../format.js';
import type { FileMatrix } from '../types.js';
import { type Scale, collectRows, leftOver, parseScale } from './entries.js';

const BEGIN = /\\begin\{([pbBvV]?(?:small)?matrix\*?|array)\}(?:\[[a-z]\])?/;
/** Commands that only set space, size or rules. */
const DECORATION =
  /\\(?:[hv]?phantom|label|tag|hspace\*?)\{[^{}]*\}|\\(?:hline|displaystyle|textstyle|q?quad|nonumber|cr)\b|\\[,;:! ]|[~$]/g;
/** The marks around a formula, and the brackets around an array. */
const SURROUND =
  /\\(?:begin|end)\{[a-z]+\*?\}|\\(?:left|right|[bB]igg?[lr]?)(?:\\[a-zA-Z]+|\\?.)|\\[[\]()]|\\\\|[&()[\]]/g;
/** So much of the text on either side of a matrix can bear on it. */
const NEIGHBOURHOOD = 200;

/** A cell as plain text: \frac{1}{2} becomes 1/2, and 3 \times 10^{-2} becomes 3e-2. */
function plain(cell: string): string {
  if (cell.length > NEIGHBOURHOOD && cell.trim().length > NEIGHBOURHOOD) return cell.trim();
  return (
    cell
      .trim()
      .replace(DECORATION, ' ')
      .replace(/\\(?:math[a-z]+|text[a-z]*|num|boldsymbol)\s*\{([^{}]*)\}/g, '$1')
      .replace(/\\imath\b/g, 'i')
      .replace(/\{,\}(?!\d{3}\b)/g, '.')
      .replace(/\s*\\(?:times|cdot)\s*10\^(?:\{\s*([+-]?\d+)\s*\}|(\d))/g, 'e$1$2')
      .replace(/(?<![\d.])10\^(?:\{\s*([+-]?\d+)\s*\}|(\d))/g, '1e$1$2')
      // A digit before a fraction makes a mixed number or a product, and must not join its numerator.
      .replace(
        /(?<![\d.]\s*)\\[dtc]?frac\s*(?:\{\s*(-?[\d.]*\s?[ij]?)\s*\}|(\d))\s*(?:\{\s*([\d.]+)\s*\}|(\d))/g,
        '$1$2/$3$4 ',
      )
      .replace(/^\s*([+-])\s+/, '$1')
      .replace(/^\{([^{}]*)\}$/, '$1')
      .replace(/\s+/g, ' ')
      .trim()
  );
}

/** The factor between the last equals sign and the matrix. Words before a matrix are passed over. */
function findScale(source: string, start: number): Scale {
  const before = source.slice(Math.max(start - NEIGHBOURHOOD, 0), start);
  const formula = before.split(/=|\\approx|\$|\\\[|\\\(|\\begin\{[a-z]+\*?\}|\n\s*\n/).at(-1) ?? '';
  const factor = plain(formula.replace(SURROUND, ' ').replace(/\\(times|cdot)\s*$/, ''));
  const words = factor.replace(/\\[a-z]+/gi, '\\');
  // Right after an equals sign, letters such as EA are symbols, unless they make a sentence.
  const isRightSide = before.slice(0, before.length - formula.length).endsWith('=');
  const prose = isRightSide ? /[a-z]{2}[:.,]$|[a-z]{2}[:.,]? [a-z]{2,}$/i : /[a-z]{2}[:.,]?$/i;
  if (factor === '' || prose.test(words)) return [1, 1];
  const scale = parseScale(factor === '-' ? '-1' : factor.includes(' ') ? '' : factor);
  if (!scale) throw leftOver(formula, placeAt(source, start));
  return scale;
}

/** A power, a transpose or another factor after the matrix would change it. */
function checkAfter(source: string, end: number): void {
  const formula = source
    .slice(end, end + NEIGHBOURHOOD)
    .split(/\$|\\\]|\\\)|\\end\{|\n\s*\n|\\q?quad(?!\s*(?:\\times|\\cdot|[-+*/^]))|\\text|\\\\|(?<!\\),|[.=]/)[0];
  if (/\\begin\{/.test(formula) && !/\n/.test(formula)) throw leftOver(formula, placeAt(source, end));
  const rest = formula
    .split('\\begin{')[0]
    .replace(SURROUND, '')
    .replace(DECORATION, '')
    .replace(/_(\{[^{}]*\}|\w)/, '')
    .trim();
  if (!/^$|^[A-Za-z]{2}|^\\in\b/.test(rest) && !/^[^\S\n]*\n\s*[A-Za-z]/.test(formula))
    throw leftOver(rest, placeAt(source, end));
}

function readEnvironment(source: string, begin: RegExpExecArray): FileMatrix {
  const closing = `\\end{${begin[1]}}`;
  let start = begin.index + begin[0].length;
  if (begin[1] === 'array')
    start += /^\s*\{(?:[^{}]|\{[^{}]*\})*\}/.exec(source.slice(start, start + 4000))?.[0].length ?? 0;
  const end = source.indexOf(closing, start);
  if (end < 0) throw badFile(`the matrix has no ${closing}`, placeAt(source, begin.index));
  checkAfter(source, end + closing.length);
  const scale = findScale(source, begin.index);
  const firstLine = placeAt(source, start).line;
  const body = `${source.slice(start, end)}\\\\`;
  return collectRows((sink) => {
    let [line, from, isRowStart] = [firstLine, 0, true];
    for (const { 0: mark, index } of body.matchAll(/&|\\\\(?:\[[^\]]{0,20}\])?/g)) {
      const written = body.slice(from, index);
      const cell = plain(written);
      from = index + mark.length;
      line += written.split('\n').length - 1;
      if (cell === '' && isRowStart && mark !== '&') continue;
      if (cell === '') throw badFile('the cell is missing; write 0 if it is zero', { line });
      sink.entry(cell, line);
      isRowStart = mark !== '&';
      if (isRowStart) sink.endRow(line);
    }
    return scale;
  });
}

export const latex: TextFormat = {
  recognises: (head) => BEGIN.test(head),
  readText(text) {
    const source = text.whole().replace(/(?<!\\)%.*/g, '');
    return Array.from(source.matchAll(new RegExp(BEGIN, 'g')), (begin, k): Variable => {
      const before = source.slice(Math.max(begin.index - NEIGHBOURHOOD, 0), begin.index);
      const name = /([A-Za-z]\w*)\}?\s*&?=[^=&]*$/.exec(before)?.[1] ?? String(k + 1);
      return { name, read: () => readEnvironment(source, begin) };
    });
  },
};
