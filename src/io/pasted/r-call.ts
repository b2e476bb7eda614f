// R's literals: matrix(c(…), nrow = 2), rbind(c(…), c(…)), cbind, and the structure(c(…), dim = …) of dput.
import { EigenError } from '../../index.js';
import { checkLabels } from '../check-labels.js';
import { badFile, blamingFile, placeAt } from '../errors.js';
import type { TextFormat } from '../format.js';
import type { FileMatrix } from '../types.js';
import { collectRows, leftOver } from './entries.js';

interface Term {
  /** The argument's name, if it has one. */
  key?: string;
  /** A number or a word, or the name of the function. */
  text: string;
  line: number;
  args?: Term[];
}

/** dimnames = list(c(…)) within a call is as deep as a matrix goes. */
const MAX_DEPTH = 3;
/** The call is held as a tree, at some hundred bytes a number. */
const MAX_LENGTH = 2 ** 24;

function parse(source: string): Term {
  const atom = /\s*(?:([A-Za-z.][\w.]*)\s*=\s*)?("(?:[^"\\]|\\.){0,1000}"|'[^']*'|[^,()"']*)\s*(\()?/y;
  let [at, line, counted] = [0, 1, 0];
  function term(depth: number): Term {
    atom.lastIndex = at;
    const [whole, key, text, opening] = atom.exec(source) as RegExpExecArray;
    for (const start = at + whole.search(/\S|$/); counted < start; counted++) if (source[counted] === '\n') line++;
    const node: Term = { key, text: text.trim(), line };
    at += whole.length;
    if (!opening) return node;
    if (depth === MAX_DEPTH) throw leftOver(`${text}(`, { line });
    node.args = [];
    do node.args.push(term(depth + 1));
    while (source[at++] === ',');
    if (source[at - 1] !== ')') throw badFile('a comma or a closing parenthesis is missing', placeAt(source, at - 1));
    while (/\s/.test(source[at] ?? '')) at++;
    return node;
  }
  const call = term(0);
  if (!/^;?\s*$/.test(source.slice(at))) throw leftOver(source.slice(at), placeAt(source, at));
  return call;
}

const unknown = ({ key, text, args, line }: Term): Error =>
  leftOver(`${key ? `${key} = ` : ''}${text}${args ? '(' : ''}`, { line });

/** The members of c(…), or of a short range such as 1:4. */
function vectorOf(term: Term): Term[] {
  const [from, to] = /^(-?\d{1,3}):(-?\d{1,3})$/.exec(term.text)?.slice(1).map(Number) ?? [];
  if (from !== undefined) {
    return Array.from({ length: Math.abs(to - from) + 1 }, (_, k) => ({
      ...term,
      text: String(from + k * Math.sign(to - from)),
    }));
  }
  const odd = term.args && (term.text === 'c' ? term.args.find(({ args }) => args) : term);
  if (odd) throw unknown(odd);
  return (term.args ?? [term]).map((member) => ({ ...member, text: member.text.replace(/(?<=\d)L$/, '') }));
}

function toMatrix(rows: number, cols: number, at: (i: number, j: number) => Term): FileMatrix {
  return collectRows((sink) => {
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < cols; j++) sink.entry(at(i, j).text.replace(/\s+/g, ' '), at(i, j).line);
      sink.endRow(at(i, 0).line);
    }
    return undefined;
  });
}

function readBound({ text, args = [], line }: Term): FileMatrix {
  const vectors = args.map(vectorOf);
  const [count, length] = [vectors.length, vectors[0].length];
  if (vectors.some((vector) => vector.length !== length))
    throw badFile(`the vectors of ${text} differ in length`, { line });
  const names = args.every(({ key }) => key) ? args.map(({ key = '' }) => key) : undefined;
  if (text === 'rbind')
    return { ...toMatrix(count, length, (i, j) => vectors[i][j]), ...(names && { rowLabels: names }) };
  return { ...toMatrix(length, count, (i, j) => vectors[j][i]), ...(names && { colLabels: names }) };
}

const PARAMETERS = { matrix: ['data', 'nrow', 'ncol', 'byrow', 'dimnames'], structure: ['data', 'dim', 'dimnames'] };

/** As R matches them: by name or its start, and the rest in order. */
function matchArguments({ text, args = [] }: Term): Record<string, Term | undefined> {
  const free = [...(text === 'matrix' ? PARAMETERS.matrix : PARAMETERS.structure)];
  const matched: Record<string, Term> = {};
  for (const term of [...args.filter(({ key }) => key), ...args.filter(({ key }) => !key)]) {
    const key = term.key?.toLowerCase().replace(/^\./, '') ?? '';
    const fitting = free.includes(key) ? [key] : free.filter((name) => name.startsWith(key));
    if (fitting.length === 0 || (key && fitting.length > 1)) throw unknown(term);
    matched[free.splice(free.indexOf(fitting[0]), 1)[0]] = term;
  }
  return matched;
}

function readShaped(call: Term): FileMatrix {
  const { data, nrow, ncol, dim, byrow, dimnames } = matchArguments(call);
  const values = data ? vectorOf(data) : [];
  const [height, width, ...more] = (dim ? vectorOf(dim) : [nrow, ncol]).map(
    (size) => size && Number(vectorOf(size)[0].text),
  );
  const rows = height ?? values.length / (width ?? 1);
  const cols = width ?? values.length / rows;
  if (
    more.length > 0 ||
    ![rows, cols].every((size) => Number.isInteger(size) && size > 0) ||
    rows * cols !== values.length
  )
    throw badFile(`the ${values.length} values do not fill a matrix of the given shape`, { line: call.line });
  if (byrow && !/^(T|F|TRUE|FALSE)$/.test(byrow.text)) throw unknown(byrow);
  const byRow = byrow?.text.startsWith('T');
  const matrix = toMatrix(rows, cols, (i, j) => values[byRow ? i * cols + j : j * rows + i]);
  const [rowLabels, colLabels] = (dimnames?.args ?? []).map((names) =>
    names.text === 'NULL' ? undefined : vectorOf(names).map(({ text }) => text.replace(/^["']|["']$/g, '')),
  );
  return { ...matrix, ...blamingFile(() => checkLabels({ rowLabels, colLabels }, { rows, cols })) };
}

export const rCall: TextFormat = {
  recognises: (head) =>
    /^(?:\s*#.*\n){0,200}\s*(matrix|structure|[rc]bind)\(\s*([\w.]+\s*=\s*)?(c\(|-?\d+:)/.test(head),
  readText(text) {
    if (text.length > MAX_LENGTH)
      throw new EigenError('TOO_LARGE', 'a literal of R may have 16 MiB; save the matrix with write.csv');
    const call = parse(text.whole().replace(/("[^"\n]*")|#.*/g, '$1'));
    return call.text.endsWith('bind') ? readBound(call) : readShaped(call);
  },
};
