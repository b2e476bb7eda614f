// Which flags go together.
import { UsageError } from './errors.js';
import { type Flags, GENERAL_METHODS, SYMMETRIC_METHODS, flagName } from './flags.js';

type Key = keyof Flags;

/** Selections that need a real spectrum. */
export const ORDERED: Key[] = ['lowest', 'highest', 'between', 'slice'];
const SELECTIONS: Key[] = [...ORDERED, 'largest', 'rightmost', 'nearest'];
export const NOT_FOR_SVD: Key[] = [
  ...ORDERED,
  'rightmost',
  'nearest',
  'b',
  'bounds',
  'left',
  'balance',
  'countBelow',
  'nonNormal',
];

const EXCLUSIONS: [Key, Key[]][] = [
  ...SELECTIONS.map((key, k): [Key, Key[]] => [key, SELECTIONS.slice(k + 1)]),
  ['svd', NOT_FOR_SVD],
  ['full', [...NOT_FOR_SVD, 'largest']],
  [
    'countBelow',
    [...SELECTIONS, 'vectors', 'bounds', 'plot', 'method', 'tolerance', 'maxIterations', 'guess', 'threads'],
  ],
  ['explain', ['countBelow', 'plot']],
  ['nonNormal', ['b']],
  ['tridiagonal', ['bidiagonal']],
  ['laplacian', ['tridiagonal', 'bidiagonal']],
];

/** The first of these flags that was given, by name. */
export function firstGiven(flags: Flags, keys: Key[]): string | undefined {
  const key = keys.find((key) => flags[key] !== undefined);
  return key && flagName(flags[key] === false ? `no-${key}` : key);
}

/** The first flag that only the symmetric solver can serve, by name. */
export function symmetricFlag(flags: Flags): string | undefined {
  const byMethod = SYMMETRIC_METHODS.includes(flags.method ?? 'auto');
  return firstGiven(flags, [...ORDERED, 'countBelow']) ?? (byMethod ? `--method ${flags.method}` : undefined);
}

/** The first flag that only the general solver can serve, by name. */
export function generalFlag(flags: Flags): string | undefined {
  const byMethod = GENERAL_METHODS.includes(flags.method ?? 'auto');
  return firstGiven(flags, ['left', 'balance']) ?? (byMethod ? `--method ${flags.method}` : undefined);
}

export function checkUsage(flags: Flags, files: string[]): void {
  if (files.length > 1) {
    throw new UsageError(`one matrix file is expected, but got ${files.join(' and ')}; a second matrix goes after --b`);
  }
  for (const [key, others] of EXCLUSIONS) {
    const other = flags[key] !== undefined && firstGiven(flags, others);
    if (other) throw new UsageError(`${flagName(key)} does not go with ${other}`);
  }
  const [symmetric, general] = [symmetricFlag(flags), generalFlag(flags)];
  if (symmetric && general) throw new UsageError(`${symmetric} does not go with ${general}`);
  if ((flags.nearest === undefined) !== (flags.to === undefined)) {
    throw new UsageError('--nearest and --to go together, as in --nearest 3 --to 0');
  }
  if (flags.nonNormal && !flags.plot) throw new UsageError('--non-normal needs --plot');
  if (flags.bVariable !== undefined && flags.b === undefined) throw new UsageError('--b-variable needs --b');
  if ([files[0] ?? '-', flags.b, flags.guess].filter((file) => file === '-').length > 1) {
    throw new UsageError('only one file can come from standard input');
  }
}
