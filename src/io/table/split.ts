// A table's text as rows of cells, without its comments and empty rows.
import { ELLIPSIS, truncated } from '../errors.js';
import { type Text, detach } from '../lines.js';
import { type Row, type Table, isNumber, isPlainCell, isText } from './cells.js';
import { type Context, isDisguisedRow, stripComment } from './comments.js';
import { findDelimiter } from './delimiter.js';
import { asLabel } from './labels.js';
import { COMMENT, type Fields, checkQuotes, recordsOf, splitCells, splitFields, tidy } from './records.js';

/** Excel's way to name the delimiter, on the first line. */
const DECLARATION = /^"?sep=([^"\n])"?(\n|$)/i;
/** The line under the header of a Markdown table. */
const RULE = /^[ |]*(:?-{2,}:?|:-:?|-:)([ |]+(:?-{2,}:?|:-:?|-:))*[ |]*$/;
/** How R's tibbles end when they are not shown whole. */
const OMISSION = /^# (ℹ|i|…|\.\.\.) (with )?[\d,]+ more (row|variable)/;
/** Comments and quotes are judged by this many rows of numbers. */
const CONTEXT_ROWS = 12;

interface Style extends Context {
  /** The last comment before the first row. */
  remark: string;
  /** A row of numbers. */
  sample: string;
}

function findStyle(text: Text, delimiter: string): Style {
  const style: Style = {
    labels: new Set(),
    width: 0,
    isLabelled: false,
    hasHeader: false,
    firstLine: 0,
    remark: '',
    sample: '',
  };
  let found = 0;
  for (const { number, text: record } of recordsOf(text, delimiter)) {
    const isComment = COMMENT.test(record);
    if (isComment && style.firstLine === 0) style.remark = detach(record.slice(0, 200));
    const cells = isComment ? [] : splitCells(stripComment(record, delimiter), delimiter);
    if (cells.length === 0 && !record.startsWith('""')) continue;
    if (style.firstLine === 0) style.hasHeader = !isNumber(cells.at(-1) ?? '');
    style.firstLine ||= number;
    if (found === 0) for (const cell of cells) if (COMMENT.test(cell)) style.labels.add(cell);
    if (found > 0 && !isNumber(cells.at(-1) ?? '')) continue;
    Object.assign(style, {
      width: cells.length,
      isLabelled: isText(cells[0] ?? ''),
      sample: detach(record.slice(-40)),
    });
    if (isNumber(cells.at(-1) ?? '') && ++found === CONTEXT_ROWS) break;
  }
  return style;
}

/** Marks the quoted cells that are labels whatever they look like, or whose blanks belong to them. */
function markLabels({ fields, quoted = [] }: Fields, isHeader: boolean, hasCorner: boolean, sample: string): void {
  // R and `writeMatrix` quote every label and no number.
  const hasBareDecimals = /\d[.e][^"]*$/.test(sample);
  fields.forEach((field, j) => {
    if (!quoted[j] || (isHeader && hasCorner && j === 0)) return;
    const isEdge = isHeader || j === 0;
    const cell = field.trim();
    // pandas names an index that it has read as data "Unnamed: 0", which must stay recognisable.
    const needsMark =
      (isEdge && hasCorner && !cell.startsWith('Unnamed: ')) ||
      (isText(cell) && !ELLIPSIS.test(cell)
        ? cell !== field || cell.startsWith('"')
        : isEdge && hasBareDecimals && !isPlainCell(field));
    if (needsMark) fields[j] = asLabel(field);
  });
}

function checkComplete({ line, cells }: Row): void {
  const j = cells.findIndex((cell) => ELLIPSIS.test(cell));
  const isTitle = cells.some((cell) => isText(cell) && !ELLIPSIS.test(cell)) && !cells.some(isNumber);
  if (j >= 0 && !isTitle) throw truncated({ line, column: j + 1 });
  // R says so in words.
  if (cells.some((cell) => cell.includes('max.print'))) throw truncated({ line });
}

export function splitTable(whole: Text, given: string | undefined): Table {
  const declared = DECLARATION.exec(whole.head)?.[1];
  const text = declared ? whole.excerpt(2, Infinity) : whole;
  const delimiter = given ?? declared ?? findDelimiter(text);
  const style = findStyle(text, delimiter);

  function* rows(): Generator<Row> {
    let hasCorner = false;
    for (const { number: line, text: record } of recordsOf(text, delimiter)) {
      if (COMMENT.test(record)) {
        if (OMISSION.test(record)) throw truncated({ line });
        const row = { line, cells: splitCells(record, delimiter) };
        if (row.cells.length > 0 && isDisguisedRow(row, delimiter, style)) yield row;
        continue;
      }
      if (delimiter === '|' && line === style.firstLine + 1 && RULE.test(record.slice(0, 200).replace(/[^|]*$/, '')))
        continue;
      const split = splitFields(stripComment(record, delimiter, style.width), delimiter);
      checkQuotes(split, line);
      if (split.quoted) {
        const isHeader = line === style.firstLine && split.quoted.every(Boolean);
        hasCorner ||= isHeader && split.fields[0] === '' && !style.sample.trimEnd().endsWith('"');
        markLabels(split, isHeader, hasCorner, style.sample);
      }
      const row = { line, cells: tidy(split.fields) };
      if (/\.\.|[…⋮⋯⋱]|max\.print/.test(record)) checkComplete(row);
      if (row.cells.length > 0) yield row;
    }
  }
  return { rows, text, delimiter, remark: style.remark, isQuoted: text.head.startsWith('"') };
}
