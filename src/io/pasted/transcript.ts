// What is copied from a prompt or a script: commands, their output, and assignments to several names.
import { badFile, quote } from '../errors.js';
import type { TextFormat, Variable } from '../format.js';
import { type Text, detach } from '../lines.js';

/** Of MATLAB, Python, R, Octave, Julia, IPython and Mathematica. */
const PROMPT = /^ {0,8}(>{1,3}(?= |$)|octave(:\d+)?>|julia>|In ?\[\d+\]:=?)/m;
const OUTPUT = /^Out ?\[\d+\](\/\/\w+)?[:=]/m;
/** What Python, IPython and R show before the further lines of a command. */
const CONTINUATION = /^( *\.\.\.:?|\+)(?= )/;
/** A name that is given a literal, or a printout on the lines below. "n = 200" may be part of a table's title. */
const ASSIGNMENT =
  /^ {0,8}(?:(?:const|let|var) )?([A-Za-z_][\w.]*) {0,8}(?::?=|<-)(?= *$|[ \d./*e+()-]{0,40}(?:[A-Za-z][\w.]{0,40}[([{]|[[{]))/m;
/** The same with any value. It ends what comes before it. */
const ANY_ASSIGNMENT = /^[A-Za-z_][\w.]* {0,8}(=|<-)/;
/** Statements that change a matrix or a part of one: assignments, R's diag(A) <- 0, and calls that work in place. */
const CHANGES = [
  /^([A-Za-z_]\w*)(?:\.\w+)?(?:[([].{0,80}[)\]])? {0,8}(?:\.?[-+*/^@]?=(?!=)|<-) *\S/,
  /[;,:)] {0,8}([A-Za-z_]\w{0,40})(?:[([].{0,80}?[)\]] {0,8}(?:\.?[-+*/^]?=(?!=)|<-)| {0,8}[-+*/^@]=)/,
  /; {0,8}([A-Za-z_]\w{0,40}) {0,8}(?:=(?!=)|<-)/,
  /^(?!\w*names\()[\w.]+\(([A-Za-z_]\w*)\)(?:\[.{0,80}\])? {0,8}(?:<-|=(?!=))/,
  /^(?:\w+!|(?:\w+\.)*(?:fill_diagonal|put|putmask|place|copyto|shuffle))\(([A-Za-z_]\w*)/,
  /^([A-Za-z_]\w*)\.(?:sort|fill|resize|put|setdiag|reverse|append|pop|\w+_)\(/,
];
/** Two numbers in a row, or one alone on its line. */
const NUMBERS = /^(?![#%]).*?\d[^\s\d]{0,12}[\s,;][\s,;+([{.−-]{0,40}\d|^[[{\s]*[-\d.e+]+[\]};\s]*$/;

const MAX_STATEMENTS = 100_000;

interface Statement {
  name: string | undefined;
  first: number;
  last: number;
  isCommand: boolean;
  /** It has something that may be a matrix. */
  hasNumbers: boolean;
  /** It is a name and a literal, which ends with its last bracket. */
  isLiteral: boolean;
  /** The line of a later statement that changes its matrix. */
  changedAt?: number;
}

/** How many more brackets a line opens than it closes. */
function depthOf(line: string): number {
  let depth = 0;
  for (const [mark] of line.replace(/[#%].*/, '').matchAll(/[()[\]{}]/g)) depth += '([{'.includes(mark) ? 1 : -1;
  return depth;
}

const blank = (mark: string): string => ' '.repeat(mark.length);

function listStatements(text: Text): Statement[] {
  const statements: Statement[] = [];
  const byName = new Map<string, Statement>();
  let current: Statement | undefined;
  let depth = 0;
  for (const { number, text: whole } of text.lines()) {
    const line = whole.replace(PROMPT, '').replace(OUTPUT, '').trimStart();
    const [isCommand, name] = [PROMPT.test(whole), ASSIGNMENT.exec(line)?.[1]];
    const content = line.slice(0, 200).replace(ASSIGNMENT, '');
    if (depth <= 0) {
      for (const change of CHANGES) {
        const changed = byName.get(change.exec(line.replace(/[#%].*/, ''))?.[1] ?? '');
        if (changed) changed.changedAt ??= number;
      }
      // Other code, such as n = 3 or eig(A), holds no matrix and ends the one before it.
      const isAside =
        name === undefined && (ANY_ASSIGNMENT.test(line) || (current?.isLiteral && /^[A-Za-z_]\w*[.([ ]/.test(line)));
      if (!current || current.isCommand || isCommand || name || isAside || OUTPUT.test(whole)) {
        const isLiteral = name !== undefined && /\S/.test(content);
        current = {
          name: name && detach(name),
          first: number,
          last: number,
          isCommand: isCommand || !!isAside,
          isLiteral,
          hasNumbers: false,
        };
        if (!isAside && statements.push(current) > MAX_STATEMENTS)
          throw badFile(`the text has more than ${MAX_STATEMENTS} statements`);
        if (name) byName.set(detach(name), current);
        depth = 0;
      }
    }
    if (!current) continue;
    current.last = number;
    depth += depthOf(line);
    const isCode = current.isCommand || current.isLiteral;
    current.hasNumbers ||= isCode
      ? /\d/.test(content) && (number > current.first || /[[{]|\bc\(|\d:/.test(content))
      : NUMBERS.test(content);
  }
  return statements.filter(({ hasNumbers }) => hasNumbers);
}

/** The statement alone, with blanks for its prompts and its name, so that every place stays the same. */
function excerptOf(text: Text, { name = '', first, last, isCommand, changedAt }: Statement): Text {
  if (changedAt)
    throw badFile(`this changes ${quote(name)}, and is not evaluated; paste the result alone`, { line: changedAt });
  return text.excerpt(first, last, ({ number, text: line }) => {
    if (number > first) return isCommand ? line.replace(CONTINUATION, blank) : line;
    return line
      .replace(PROMPT, blank)
      .replace(OUTPUT, blank)
      .replace(/\S.*/s, (rest) => rest.replace(ASSIGNMENT, blank));
  });
}

/** A label such as "> 5" starts like R's prompt, but numbers follow it. */
const LABELLED_ROW = /^>+ [\d.$€]/m;

export const transcript: TextFormat = {
  recognises: (head) => (PROMPT.test(head) && !LABELLED_ROW.test(head)) || OUTPUT.test(head) || ASSIGNMENT.test(head),
  readText(text) {
    const statements = listStatements(text);
    // What the commands printed is their result. Without any, the commands themselves hold the matrices.
    const printed = statements.filter(({ isCommand }) => !isCommand);
    return (printed.length > 0 ? printed : statements).map((statement, k): Variable => ({
      name: statement.name ?? String(k + 1),
      read: () => excerptOf(text, statement),
    }));
  },
};
