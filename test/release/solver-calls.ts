// The six solving verbs, over kinds of matrix, selections, `b`, methods and the other options.
import { type Call, type Grid, ITERATION_KEYS, ROUNDING } from './call.js';
import { KINDS, type Library, type Shape, matrixOf } from './matrices.js';

const ITERATIVE = ['lanczos', 'arnoldi', 'two-sided-lanczos', 'subspace', 'power'];
const METHODS = ['auto', 'ql', 'bisection', 'divide-and-conquer', 'jacobi', 'qr', 'split-and-merge', ...ITERATIVE];
const NEAREST = { nearest: 2, to: 0.4 };

const FAMILIES = [
  {
    verbs: ['eigvalsh', 'eigh'],
    hermitian: true,
    selections: [{ lowest: 2 }, { highest: 3 }, NEAREST, { between: [0.3, 0.4] }, { slice: [3, 5] }],
    more: [{ largest: 3 }, { rightmost: 1 }, { lowest: 0 }, { between: [-Infinity, 1] }],
    iterations: ['lanczos', 'subspace'],
  },
  {
    verbs: ['eigvals', 'eig'],
    selections: [{ largest: 3 }, NEAREST, { rightmost: 2 }],
    more: [{ nearest: 1, to: { re: 0.5, im: 1 } }, { largest: 0 }, { balance: false }, { left: true }],
    iterations: ['arnoldi'],
  },
  { verbs: ['svdvals', 'svd'], selections: [{ largest: 3 }], more: [{ largest: 0 }], iterations: ['lanczos'] },
];
type Family = (typeof FAMILIES)[number];

/** As a verb's options, but `b` is a shape, and `guess` says whether to pass the call's own result. */
type Options = { b?: Shape; guess?: boolean; method?: string; tolerance?: number; [name: string]: unknown };

const nameOf = ({ b, ...options }: Options) =>
  JSON.stringify({ ...options, b: b && `${b.complex ? 'complex' : 'real'} ${b.kind}` }, (_, x) =>
    x === -Infinity ? '-Infinity' : x,
  );

function smallOptions({ verbs, selections, more }: Family, shape: Shape): Options[] {
  const few = selections[0];
  const kinds = verbs[1] === 'svd' ? [] : [shape.kind === 'quasiseparable' ? 'tridiagonal' : shape.kind];
  const pencils = kinds.map((kind) => ({ b: { ...shape, kind, definite: true, seed: 1 } }));
  const mixed = kinds.map(() => ({ b: { kind: 'banded', rows: shape.rows, definite: true, seed: 1 } }));
  const bases = [{}, few, ...pencils.map((pencil) => ({ ...few, ...pencil }))];
  if (verbs[1] !== 'svd') bases.push(NEAREST);
  // These take hundreds of steps even here, so they get one selection, of a real matrix.
  const isSlow = (method: string) => method === 'power' || method === 'subspace';
  const methodsFor = (base: Options) => METHODS.filter((method) => !isSlow(method) || (base === few && !shape.complex));
  return [
    ...new Set([...bases, ...selections, ...more, ...pencils, ...mixed]),
    ...bases.flatMap((base) => methodsFor(base).map((method) => ({ ...base, method }))),
    { ...few, tolerance: 1e-8 },
    { ...few, guess: true },
  ];
}

function largeOptions({ verbs, selections, iterations }: Family, shape: Shape): Options[] {
  const few = selections[0];
  const isFull = shape.kind === 'dense' || (shape.kind === 'quasiseparable' && verbs[1] !== 'eigh');
  const options: Options[] = [few, { ...few, method: iterations[0] }];
  if (isFull || shape.complex) return options;
  if (shape.kind === 'operator') return [...options, { ...few, tolerance: 1e-8 }, { ...few, guess: true }];
  options.push(...selections.slice(1), ...iterations.slice(1).map((method) => ({ ...few, method })));
  // The release gives a general pencil to QZ, which is too slow here.
  if (verbs[1] === 'eigh') options.push({ ...few, b: { kind: 'banded', rows: shape.rows, definite: true, seed: 1 } });
  return options;
}

export function solverCalls(library: Library): Grid {
  const made = new Map<string, unknown>();
  function matrix(shape: Shape) {
    const key = JSON.stringify(shape);
    if (!made.has(key)) made.set(key, matrixOf(library, shape));
    return made.get(key);
  }

  function callOf(verb: string, shape: Shape, options: Options): Call {
    const { b, guess, ...rest } = options;
    const isLarge = shape.rows > 100;
    const isWide = shape.kind === 'sparse' || shape.kind === 'operator';
    const iterates = ITERATIVE.includes(options.method) || (isLarge && isWide);
    const solve = (more: object) => library[verb](matrix(shape), { ...rest, ...(b && { b: matrix(b) }), ...more });
    return {
      name: nameOf(options),
      run: () => solve(guess ? { guess: solve({}) } : {}),
      withoutMethod: options.method && nameOf({ ...options, method: undefined }),
      // The option is relative to the norm, which is below 10.
      tolerance: options.tolerance ? 10 * options.tolerance : isLarge ? ROUNDING.large : ROUNDING.small,
      typeOnly: ITERATION_KEYS,
      optional: iterates ? [] : ITERATION_KEYS,
    };
  }

  const grid: Grid = {};
  function add(verb: string, shape: Shape, options: Options[]): void {
    const { kind, rows, cols = rows, complex } = shape;
    const name = `${verb}, ${complex ? 'complex' : 'real'} ${kind}, ${rows}×${cols}`;
    grid[name] = options.map((each) => callOf(verb, shape, each));
  }

  for (const family of FAMILIES) {
    const { verbs, hermitian } = family;
    for (const complex of [false, true]) {
      for (const kind of KINDS) {
        const small = { kind, rows: 12, complex, hermitian };
        const all = smallOptions(family, small);
        // Methods are named to the verb for values alone only for real matrices, to keep the test short.
        add(verbs[0], small, complex ? all.filter(({ method }) => !method) : all);
        add(verbs[1], small, all);
        if (kind === 'rows' || (complex && kind !== 'sparse')) continue;
        const large = { ...small, rows: kind === 'sparse' || kind === 'operator' ? 600 : 250 };
        const options = largeOptions(family, large);
        const isNarrow = kind === 'tridiagonal' || kind === 'banded';
        add(verbs[0], large, [isNarrow ? {} : options[0]]);
        add(verbs[1], large, options);
      }
      for (const verb of verbs) {
        for (const rows of [0, 1, 2, 3, 40]) add(verb, { kind: 'dense', rows, complex, hermitian }, [{}]);
        if (verbs[1] !== 'svd') continue;
        for (const kind of ['rows', 'sparse', 'operator'] as const) {
          const options = [{}, { method: 'qr' }, { largest: 2 }, { largest: 2, method: 'lanczos' }];
          add(verb, { kind, rows: 14, cols: 5, complex }, options);
          add(verb, { kind, rows: 5, cols: 14, complex }, options);
        }
      }
    }
  }
  return grid;
}
