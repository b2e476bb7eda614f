// Reduces what a call returns to what a program may rely on, and compares two such outcomes.
import { noise } from './matrices.js';

/** For each path into a result, its type and a few numbers that stand for its entries. A failure has only `error`. */
export type Outcome = Record<string, [type: string, ...probes: number[]]>;

export interface Leeway {
  /** The error allowed in a value, relative to the larger of it and 1. */
  tolerance: number;
  /** The keys whose type is promised, but whose numbers are not. */
  typeOnly?: string[];
  /** The keys that a result is free to lack. */
  optional?: string[];
}

/** These move by the error of a value over its gap. */
const SENSITIVE = /vector|left|right|conditions|wavefunctions/i;
/** The norm over the least gap, in the grid's matrices. */
const SENSITIVITY = 1e4;

const isList = (x: unknown): x is ArrayLike<unknown> => Array.isArray(x) || ArrayBuffer.isView(x);

/** Inner products with fixed unit vectors. A wrong entry, sign or order moves them, and errors do not add up. */
function probesOf(numbers: number[]): number[] {
  if (numbers.length <= 2) return numbers;
  return [0, 1].map((probe) => {
    const weights = numbers.map((_, i) => noise(i, probe, 99)).map((x) => x + Math.sign(x));
    const length = Math.sqrt(weights.reduce((sum, x) => sum + x * x, 0));
    return numbers.reduce((sum, x, i) => sum + x * weights[i], 0) / length;
  });
}

/** The items of a list share a path, so a list of vectors takes no more room than one vector. */
function collect(value: unknown, path: string, found: Map<string, { types: Set<string>; numbers: number[] }>): void {
  if (!found.has(path)) found.set(path, { types: new Set(), numbers: [] });
  const { types, numbers } = found.get(path);
  const addNumber = (x: number) => (Number.isFinite(x) ? numbers.push(x) : types.add(`${x} at ${numbers.length}`));
  if (typeof value === 'number') {
    types.add('number');
    addNumber(value);
  } else if (isList(value)) {
    types.add(`${value.constructor.name}(${value.length})`);
    for (const item of Array.from(value)) {
      if (typeof item === 'number') addNumber(item);
      else collect(item, `${path}[]`, found);
    }
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, item] of Object.entries(value)) if (item !== undefined) collect(item, `${path}.${key}`, found);
  } else types.add(JSON.stringify(value));
}

export async function outcomeOf(call: () => unknown, { typeOnly = [], optional = [] }: Leeway): Promise<Outcome> {
  const found = new Map();
  try {
    collect(await call(), '', found);
  } catch (error) {
    if (error.name !== 'EigenError') return { error: [String(error)] };
    return { error: [error.code] };
  }
  const outcome: Outcome = {};
  for (const [path, { types, numbers }] of found) {
    const isUnder = (keys: string[]) => path.split(/[.[]/).some((key) => keys.includes(key));
    if (types.size === 0 || isUnder(optional)) continue;
    const digits = SENSITIVE.test(path) ? 11 : 15;
    const probes = isUnder(typeOnly) ? [] : probesOf(numbers).map((x) => Number(x.toPrecision(digits)));
    outcome[path] = [[...types].join(' | '), ...probes];
  }
  return outcome;
}

/** Says how `actual` falls short of `expected`, if it does. It may have more keys. */
export function difference(actual: Outcome, expected: Outcome, tolerance: number): string | undefined {
  if (actual.error && !expected.error) return `fails with ${actual.error[0]}`;
  for (const [path, [type, ...probes]] of Object.entries(expected)) {
    const [actualType = 'missing', ...actualProbes] = actual[path] ?? [];
    const name = path === 'error' ? 'the error' : `result${path}`;
    if (actualType !== type) return `${name} is ${actualType}, and was ${type}`;
    const allowed = SENSITIVE.test(path) ? SENSITIVITY * tolerance : tolerance;
    const errors = probes.map((x, k) => Math.abs(actualProbes[k] - x) / Math.max(1, Math.abs(x)));
    if (!errors.every((error) => error <= allowed)) return `${name} is off by ${Math.max(...errors).toExponential(1)}`;
  }
}
