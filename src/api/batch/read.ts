// Checks the arguments of a verb on a stack, and makes or checks the arrays of its result.
import { checkChoice, checkInteger, checkOptions, isObject } from '../../core/checks.js';
import { EigenError, badInput, describe } from '../../core/errors.js';
import type { Stack, Strip } from '../../solvers/batch/stack.js';
import type { Floats } from './types.js';

/** The numbers that one matrix has in an array of the result; or a record of such layouts. */
type Layout = number | { [key: string]: Layout };

interface Signature {
  /** The option that it takes beside the common ones. */
  option?: 'symmetrize' | 'cols';
  vectors?: boolean;
  /** The layout for n values of a matrix of this shape. The solver's outputs come in this order. */
  layout(n: number, rows: number, cols: number): Layout;
}

export const SIGNATURES = {
  eigvalsh: { option: 'symmetrize', layout: (n) => n },
  eigh: { option: 'symmetrize', vectors: true, layout: (n) => ({ values: n, vectors: n * n }) },
  eigvals: { layout: (n) => ({ re: n, im: n }) },
  eig: { vectors: true, layout: (n) => ({ values: { re: n, im: n }, vectors: { re: n * n, im: n * n } }) },
  svdvals: { option: 'cols', layout: (n) => n },
  svd: { option: 'cols', vectors: true, layout: (n, rows, cols) => ({ values: n, left: n * rows, right: n * cols }) },
  nearestRotation: { layout: (n) => n * n },
} satisfies Record<string, Signature>;

export type StackVerb = keyof typeof SIGNATURES;

export interface StackCall {
  stack: Stack;
  /** The arrays of `result`. */
  outputs: Strip[];
  result: unknown;
}

const LARGEST_FLOAT32 = 3.4028234663852886e38;

function checkFloats(value: unknown, name: string): Floats {
  // The tag also knows the arrays of another realm, such as a frame or a test runner's sandbox.
  if (ArrayBuffer.isView(value) && /Float(32|64)/.test((value as Floats)[Symbol.toStringTag])) return value as Floats;
  throw badInput(`${name} must be a Float64Array or a Float32Array, but is ${describe(value)}`);
}

function checkStrip(value: unknown, name: string, size: number, count: number): Strip {
  const array = checkFloats(value, name);
  if (array.length === size * count) return { array, size };
  throw badInput(`${name} must have length ${size * count}, ${size} for each matrix, but has length ${array.length}`);
}

/** The first input, which sets the count. */
function checkLeadingStrip(value: unknown, name: string, size: number): Strip {
  const array = checkFloats(value, name);
  if (array.length === 0 || array.length % size === 0) return { array, size };
  throw badInput(`${name} has length ${array.length}, which is no multiple of ${size}, the numbers in one matrix`);
}

function countOf({ array, size }: Strip): number {
  return array.length && array.length / size;
}

function readTridiagonals({ diag, offDiag }: Record<string, unknown>, n: number): Strip[] {
  const first = checkLeadingStrip(diag, 'diag', n);
  return [first, checkStrip(offDiag, 'offDiag', Math.max(n - 1, 0), countOf(first))];
}

function overlap({ array: x }: Strip, { array: y }: Strip): boolean {
  const end = Math.min(x.byteOffset + x.byteLength, y.byteOffset + y.byteLength);
  return x.buffer === y.buffer && Math.max(x.byteOffset, y.byteOffset) < end;
}

function newArray(length: number): Float64Array {
  try {
    return new Float64Array(length);
  } catch {
    throw new EigenError('TOO_LARGE', `there is no room for a result of ${length} numbers; pass the stack in parts`);
  }
}

function newResult(layout: Layout, count: number): unknown {
  if (typeof layout === 'number') return newArray(layout * count);
  return Object.fromEntries(Object.entries(layout).map(([key, part]) => [key, newResult(part, count)]));
}

function readOutputs(layout: Layout, result: unknown, count: number, inputs: Strip[]): Strip[] {
  const outputs: Strip[] = [];
  function visit(part: Layout, value: unknown, name: string): void {
    if (typeof part !== 'number') {
      for (const key in part) visit(part[key], isObject(value) ? value[key] : undefined, `${name}.${key}`);
      return;
    }
    const strip = checkStrip(value, name, part, count);
    if (inputs.some((other) => overlap(strip, other))) throw badInput(`${name} overlaps the input`);
    if (outputs.some((other) => overlap(strip, other))) throw badInput(`${name} overlaps another array of out`);
    outputs.push(strip);
  }
  visit(layout, result, 'out');
  return outputs;
}

/** `others` are options that the caller reads itself. */
export function readStackCall(verb: StackVerb, data: unknown, options: unknown, others: string[] = []): StackCall {
  const { option, vectors = false, layout }: Signature = SIGNATURES[verb];
  const tridiagonal = option === 'symmetrize' && isObject(data) && 'diag' in data;
  const denseOptions = tridiagonal ? [] : ['order'].concat(option ?? []);
  const given = checkOptions(options, verb, ['rows', ...denseOptions, 'out', ...others]);
  const rows =
    verb === 'nearestRotation' ? checkInteger(given.rows, 'rows', 2, 3) : checkInteger(given.rows, 'rows', 0);
  const cols = given.cols === undefined ? rows : checkInteger(given.cols, 'cols', 0);
  const byColumns = given.order !== undefined && checkChoice(given.order, 'order', ['row', 'column']) === 'column';
  const symmetrize =
    given.symmetrize === undefined
      ? undefined
      : checkChoice(given.symmetrize, 'symmetrize', ['average', 'lower', 'upper'] as const);
  const inputs = tridiagonal ? readTridiagonals(data, rows) : [checkLeadingStrip(data, 'data', rows * cols)];
  const count = countOf(inputs[0]);
  const parts = layout(Math.min(rows, cols), rows, cols);
  const result = given.out === undefined ? newResult(parts, count) : given.out;
  const outputs = readOutputs(parts, result, count, inputs);
  // The values come first, in one array or two.
  const narrow = outputs
    .slice(0, verb === 'eig' || verb === 'eigvals' ? 2 : 1)
    .some(({ array }) => array.BYTES_PER_ELEMENT === 4);
  const limit = narrow ? LARGEST_FLOAT32 : Number.MAX_VALUE;
  return { stack: { rows, cols, count, inputs, byColumns, symmetrize, vectors, limit }, outputs, result };
}
