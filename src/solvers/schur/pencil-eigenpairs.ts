// Eigenvalues and vectors of a dense pencil: balance, reduce, iterate, substitute.
import { rescaleValues, selectPositions, takeValues } from '../../core/complex-selection.js';
import type { ComplexArray } from '../../core/complex.js';
import { type Progress, ignoreProgress, stage } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { exponentOf, hypotenuse } from '../../core/scaling.js';
import type { GeneralSolution } from '../../core/solution.js';
import { type Block, isComplex, writeDense } from '../../linear/block.js';
import { scaleRows } from '../../linear/lines.js';
import type { Dense } from '../../matrix/checked.js';
import { scoped } from '../../runtime/memory.js';
import { VALUES_SHARE } from './eigenpairs.js';
import { type Equilibration, type EquilibrationGoal, equilibrateBlocks } from './equilibrate.js';
import { type Diagonal, generalizedSchurForm } from './qz-iteration.js';
import { hasSmallResiduals } from './residuals.js';
import { isSingularPencil, looksSingular } from './singular-pencil.js';
import { partialSolution } from './solution.js';
import { allocateSquare, normalizeSquare } from './square.js';
import { triangularVectors } from './vectors.js';

/** A − λB in linear memory, as D₁·(A − λB)·D₂ with its eigenvalues divided by 2^exponent. */
interface Loaded {
  exponent: number;
  scaling: Equilibration | undefined;
}

function load(s: Block, t: Block, a: Dense, b: Dense, evening: EquilibrationGoal | undefined): Loaded {
  writeDense(s, a);
  writeDense(t, b);
  const normalizeBoth = (): number => exponentOf(normalizeSquare(s)) - exponentOf(normalizeSquare(t));
  const exponent = normalizeBoth();
  const scaling = evening && equilibrateBlocks(s, t, evening);
  return { exponent: scaling ? exponent + normalizeBoth() : exponent, scaling };
}

function quotients({ alpha, beta }: Diagonal, exponent: number): ComplexArray {
  const values = {
    re: alpha.re.map((x, k) => (beta[k] === 0 ? Infinity : x / beta[k])),
    im: alpha.im.map((x, k) => (beta[k] === 0 ? 0 : x / beta[k])),
  };
  rescaleValues(values, exponent);
  return values;
}

/** Scales each (α, β) to a largest part of 1, as back substitution expects. */
function normalizeDiagonal({ alpha, beta }: Diagonal): void {
  for (let k = 0; k < beta.length; k++) {
    const size = Math.max(hypotenuse(alpha.re[k], alpha.im[k]), beta[k]) || 1;
    for (const part of [alpha.re, alpha.im, beta]) part[k] /= size;
  }
}

interface Attempt {
  solution: GeneralSolution;
  /** Whether the pencil may be singular. */
  suspect: boolean;
  rescaled: boolean;
}

/** Destroys S and T. */
function solve(s: Block, t: Block, { exponent, scaling }: Loaded, request: Request, progress: Progress): Attempt {
  const [z, q] = [request.vectors, request.left].map((wanted) =>
    wanted ? allocateSquare(s.rows, isComplex(s)) : undefined,
  );
  const share = z ? VALUES_SHARE : 1;
  const diagonal = generalizedSchurForm({ s, t, q, z }, request.maxIterations, stage(progress, 0, share));
  const values = quotients(diagonal, exponent);
  if (diagonal.unconverged > 0)
    return { solution: partialSolution('QZ', values, diagonal.unconverged), suspect: false, rescaled: false };
  const suspect = looksSingular(diagonal);
  const positions = selectPositions(values, request.selection);
  normalizeDiagonal(diagonal);
  const form = { s, t, alpha: diagonal.alpha, beta: diagonal.beta };
  if (z && scaling) scaleRows(z, scaling.columns);
  if (q && scaling) scaleRows(q, scaling.rows);
  const middle = q ? (1 + share) / 2 : 1;
  const vectors = z && triangularVectors(form, z, 'right', positions, stage(progress, share, middle));
  const leftVectors = q && triangularVectors(form, q, 'left', positions, stage(progress, middle, 1));
  return {
    solution: { values: takeValues(values, positions), vectors, leftVectors },
    suspect,
    rescaled: scaling !== undefined,
  };
}

/** Returns undefined if the pencil is singular. If balancing spoils the vectors, the work is done again without it. */
export function pencilEigenpairs(a: Dense, b: Dense, request: Request): GeneralSolution | undefined {
  return scoped(() => {
    const [s, t] = [0, 1].map(() => allocateSquare(a.rows, a.complex || b.complex));
    const isSingular = (evening: EquilibrationGoal | undefined): boolean => {
      load(s, t, a, b, evening);
      return isSingularPencil(s, t);
    };
    const attempt = (evening: EquilibrationGoal | undefined, progress: Progress): Attempt =>
      scoped(() => solve(s, t, load(s, t, a, b, evening), request, progress));
    const evening = request.balance ? 'lines' : undefined;
    let found = attempt(evening, stage(request.progress, 0, 0.98));
    if (found.suspect && isSingular(evening)) {
      if (!evening || isSingular('transversal')) return undefined;
      found = attempt('transversal', ignoreProgress);
    }
    if (!found.solution.vectors || !found.rescaled) return found.solution;
    writeDense(s, a);
    writeDense(t, b);
    if (hasSmallResiduals(s, t, found.solution)) return found.solution;
    const plain = attempt(undefined, ignoreProgress);
    return (plain.suspect && isSingular(undefined) ? found : plain).solution;
  });
}
