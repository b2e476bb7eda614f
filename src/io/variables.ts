// Chooses among the matrices of a file.
import { badFile, quote } from './errors.js';
import type { Variable } from './format.js';

/** A message names this many at the most. */
const MOST_LISTED = 20;

function list(variables: Variable[]): string {
  const names = variables
    .slice(0, MOST_LISTED)
    .map(({ name, shape }) => quote(name, 100) + (shape ? ` (${shape.join('×')})` : ''));
  return names.join(', ') + (variables.length > MOST_LISTED ? ` and ${variables.length - MOST_LISTED} more` : '');
}

/** A name that comes again gets its count after it, as in "ans (2)". */
function withDistinctNames(variables: Variable[]): Variable[] {
  const counts = new Map<string, number>();
  return variables.map((variable) => {
    const count = (counts.get(variable.name) ?? 0) + 1;
    counts.set(variable.name, count);
    return count === 1 ? variable : { ...variable, name: `${variable.name} (${count})` };
  });
}

/** A file in an archive answers to its path, to its name, and to that without its endings. */
function findNamed(variables: Variable[], wanted: string): Variable | undefined {
  const exact = variables.find(({ name }) => name === wanted);
  if (exact) return exact;
  const near = variables.filter(({ name, shape }) => {
    const file = name.slice(name.lastIndexOf('/') + 1);
    return shape ? name.endsWith(`.${wanted}`) : file === wanted || file.startsWith(`${wanted}.`);
  });
  return near.length === 1 ? near[0] : undefined;
}

export interface Choice {
  variable: Variable;
  /** The name that was asked for has been found. If not, it may be that of something inside. */
  isNamed: boolean;
  notes: string[];
}

export function chooseVariable(found: Variable[], wanted: string | undefined): Choice {
  const variables = withDistinctNames(found);
  if (variables.length === 0) throw badFile('the file holds no matrix, that is, no array of numbers in two dimensions');
  const named = wanted === undefined ? undefined : findNamed(variables, wanted);
  if (named) return { variable: named, isNamed: true, notes: [] };
  if (wanted !== undefined && (variables.length > 1 || variables[0].shape)) {
    throw badFile(`the file has no variable ${quote(wanted)}; it holds ${list(variables)}`);
  }
  // Scalars and vectors are often saved beside the one matrix.
  const matrices = variables.filter(({ shape }) => !shape || Math.min(...shape) > 1);
  const main = variables.filter(({ isMain }) => isMain);
  const variable = [variables, main, matrices].find(({ length }) => length === 1)?.[0];
  if (!variable) throw badFile(`the file holds ${list(variables)}; choose one with variable (--variable)`);
  const others = variables.filter((other) => other !== variable);
  const note = `${quote(variable.name, 100)} was read; for ${list(others)}, set variable (--variable)`;
  return { variable, isNamed: false, notes: others.length > 0 ? [note] : [] };
}
