// A solution as a table, with a row for each value and the entries of its vectors beside it.
import { formatComplex } from '../charts.js';

const MOST_ROWS = 60;
const MOST_ENTRIES = 12;

/** The heading and up to `mostRows` rows, with up to `mostEntries` entries of each vector. */
function cellsOf({ verb, values, families }, format, mostRows = Infinity, mostEntries = Infinity) {
  const first = (list, most, cell) => Array.from({ length: Math.min(list.re.length, most) }, (_, i) => cell(i));
  const at = ({ re, im }, i) => format(re[i], im?.[i]);
  const names = families.flatMap(({ symbol, labels, vectors }) =>
    first(vectors[0], mostEntries, (i) => `${symbol}(${labels?.[i].replace(/\s/g, ' ') ?? i + 1})`),
  );
  const rows = first(values, mostRows, (k) => [
    at(values, k),
    ...families.flatMap(({ vectors }) => first(vectors[k], mostEntries, (i) => at(vectors[k], i))),
  ]);
  return [[verb === 'svd' ? 'singular value' : 'eigenvalue', ...names], ...rows];
}

function rowOf(cells, tag) {
  const row = document.createElement('tr');
  row.append(...cells.map((textContent) => Object.assign(document.createElement(tag), { textContent })));
  return row;
}

/** Returns a caption. */
export function showTable(table, solution) {
  const [heading, ...rows] = cellsOf(solution, (re, im) => formatComplex(re, im, 6), MOST_ROWS, MOST_ENTRIES);
  table.tHead.replaceChildren(rowOf(heading, 'th'));
  table.tBodies[0].replaceChildren(...rows.map((cells) => rowOf(cells, 'td')));
  const { values, families } = solution;
  return [
    ['Each row is a value.', 'Each row is an eigenvalue and its vector x.'][families.length] ??
      'Each row is a singular value, its left vector u and its right vector v.',
    values.re.length > MOST_ROWS && `The first ${MOST_ROWS} rows are shown.`,
    families.some(({ vectors }) => vectors[0].re.length > MOST_ENTRIES) &&
      `Vectors are cut at ${MOST_ENTRIES} entries.`,
    'A copy has all of it, with every digit.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** The whole table with tabs between its cells, as a spreadsheet takes it. */
export function tableText(solution) {
  const exactly = (re, im) => (im ? `${re}${im < 0 ? '' : '+'}${im}i` : String(re));
  return cellsOf(solution, exactly)
    .map((cells) => cells.join('\t'))
    .join('\n');
}
