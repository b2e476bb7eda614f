// Which flags go together.
import { UsageError } from './errors.js';
import { type Flags, flagName } from './flags.js';

type Key = keyof Flags;

/** Selections that need a real spectrum. */
export const ORDERED: Key[] = ['lowest', 'highest', 'between', 'slice'];
const SELECTIONS: Key[] = [...ORDERED, 'largest', 'rightmost', 'nearest'];
export const NOT_FOR_SVD: Key[] = [...ORDERED, 'rightmost', 'nearest', 'b', 'bounds', 'left', 'countBelow'];

const EXCLUSIONS: [Key, Key[]][] = [
  ...SELECTIONS.map((key, k): [Key, Key[]] => [key, SELECTIONS.slice(k + 1)]),
  ['svd', NOT_FOR_SVD],
  ['full', [...NOT_FOR_SVD, 'largest']],
  ['left', ORDERED],
  ['countBelow', [...SELECTIONS, 'vectors', 'left', 'bounds', 'plot', 'method', 'tolerance', 'maxIterations', 'guess']],
  ['tridiagonal', ['bidiagonal']],
];

/** The first of these flags that was given, by name. */
export function firstGiven(flags: Flags, keys: Key[]): string | undefined {
  const key = keys.find((key) => flags[key] !== undefined);
  return key && flagName(key);
}

export function checkUsage(flags: Flags, files: string[]): void {
  if (files.length > 1) {
    throw new UsageError(`one matrix file is expected, but got ${files.join(' and ')}; a second matrix goes after --b`);
  }
  for (const [key, others] of EXCLUSIONS) {
    const other = flags[key] !== undefined && firstGiven(flags, others);
    if (other) throw new UsageError(`${flagName(key)} does not go with ${other}`);
  }
  if ((flags.nearest === undefined) !== (flags.to === undefined)) {
    throw new UsageError('--nearest and --to go together, as in --nearest 3 --to 0');
  }
  if ([files[0] ?? '-', flags.b, flags.guess].filter((file) => file === '-').length > 1) {
    throw new UsageError('only one file can come from standard input');
  }
}
