// Eigenvectors of a general problem for known eigenvalues, by inverse iteration or twisting.
import { type Complex, type ComplexArray, type Numbers, conjugateCopy } from '../../core/complex.js';
import { seededRandom } from '../../core/random.js';
import type { Request } from '../../core/request.js';
import { EPSILON, timesPowerOfTwo } from '../../core/scaling.js';
import { type Block, allocateBlock, copyBlock, loadColumns, readColumn } from '../../linear/block.js';
import { orthogonalize, orthonormalizeColumns } from '../../linear/orthogonalize.js';
import { fillRandomReals, normalizeColumn } from '../../linear/vector.js';
import type { Stored } from '../../matrix/checked.js';
import { toBand } from '../../matrix/convert.js';
import type { Problem } from '../../matrix/problem.js';
import { inverseStep } from '../../operators/inverse-iteration.js';
import { type Factors, normAt, residualOf } from '../../operators/operator.js';
import { Pencil } from '../../operators/pencil.js';
import { checkFits, scoped } from '../../runtime/memory.js';
import { groupDiscs } from './disc-groups.js';
import { Twisted } from './twisted.js';

/** One round is usual, and a third gains nothing. */
const MAX_ROUNDS = 3;
/** Nanoseconds that all the sparse or dense factorisations may take. */
const LONGEST = 6e10;
/** Beyond this many equal values, keeping their vectors apart costs more than QR. */
const LARGEST_CLUSTER = 48;

export interface Vectors {
  vectors: Numbers[];
  leftVectors: Numbers[] | undefined;
}

class InverseIteration {
  private readonly x: Block;
  #factors: Factors | undefined;
  private readonly candidate: Block;
  readonly #random = seededRandom(1);

  /** `allowed` is the largest residual to accept, relative to the norm of A − λB. */
  constructor(
    private readonly pencil: Pencil,
    private readonly allowed: number,
  ) {
    [this.x, this.candidate] = [0, 1].map(() => allocateBlock(pencil.size, 1, true));
  }

  /** A unit vector of `value`, orthogonal to `others` if the value has one more. Allocates the factors. */
  right(value: Complex, others: Numbers[]): Numbers | undefined {
    const { pencil, x, candidate } = this;
    this.#factors = pencil.factor(value);
    fillRandomReals(x, this.#random);
    for (let round = 1; round <= MAX_ROUNDS; round++) {
      // Far from normal, a second plain step can undo the first. Alternating with the adjoint minimises the residual.
      if (round > 1) this.#solve(true);
      this.#solve(false);
      if (others.length > 0) {
        this.#project(others);
        if (this.#residual(candidate, value) <= (round < MAX_ROUNDS ? 1e-3 : this.allowed)) copyBlock(x, candidate);
      }
      if (this.#residual(x, value) <= (round === 1 ? 2 * EPSILON : this.allowed)) return readColumn(x, 0);
    }
    return undefined;
  }

  /** The left vector that goes with the last right one. */
  left(): Numbers | undefined {
    return Number.isFinite(this.#solve(true)) ? readColumn(this.x, 0) : undefined;
  }

  /** A vector of the value that `twisted` has factored, at length 1; undefined for a right one whose residual is too large. */
  adopt(twisted: Twisted, side: 'right' | 'left', value: Complex): Numbers | undefined {
    twisted.writeVector(this.x, side);
    normalizeColumn(this.x);
    return side === 'left' || this.#residual(this.x, value) <= this.allowed ? readColumn(this.x, 0) : undefined;
  }

  #solve(adjoint: boolean): number {
    return inverseStep(this.#factors as Factors, this.x, adjoint);
  }

  /** Leaves in `candidate` the direction of x that is orthogonal to `others`. */
  #project(others: Numbers[]): void {
    const { x, candidate } = this;
    copyBlock(candidate, x);
    scoped(() => {
      const basis = loadColumns(others, true);
      orthonormalizeColumns(basis, 1);
      orthogonalize(candidate, basis);
    });
    normalizeColumn(candidate);
  }

  #residual(x: Block, value: Complex): number {
    const { pencil } = this;
    return residualOf(pencil, x, value) / ((pencil.b ? normAt(pencil, value) : pencil.a.norm) || 1);
  }
}

/** A right vector, and the left one if it is wanted. */
type Sides = [right: Numbers, left: Numbers];

function iterate(iteration: InverseIteration, value: Complex, others: Numbers[], left: boolean): Sides | undefined {
  return scoped(() => {
    const x = iteration.right(value, others);
    const y = x && left ? iteration.left() : x;
    return x && y && [x, y];
  });
}

function twist(twisted: Twisted, iteration: InverseIteration, value: Complex, left: boolean): Sides | undefined {
  twisted.factor(value);
  const x = iteration.adopt(twisted, 'right', value);
  const y = x && left ? iteration.adopt(twisted, 'left', value) : x;
  return x && y && [x, y];
}

/** For each value of a real matrix below the real axis, the position of its conjugate if that is among them. */
function findMirrors({ re, im }: ComplexArray): Map<number, number> {
  const upper = new Map<string, number[]>();
  im.forEach((y, k) => y > 0 && upper.set(`${re[k]} ${y}`, [...(upper.get(`${re[k]} ${y}`) ?? []), k]));
  const mirrors = new Map<number, number>();
  im.forEach((y, k) => {
    const twin = upper.get(`${re[k]} ${-y}`)?.pop();
    if (twin !== undefined) mirrors.set(k, twin);
  });
  return mirrors;
}

/** Unit vectors for all the values; undefined if one has no small residual, or if `'auto'` had better use QR. */
export function findVectors(problem: Problem, values: ComplexArray, request: Request): Vectors | undefined {
  const { a, b } = problem;
  const count = values.re.length;
  checkFits(
    (request.left ? 4 : 2) * count * a.rows,
    `${count} eigenvectors of length ${a.rows}`,
    'select fewer, or use eigvals',
  );
  return scoped(() => {
    const pencil = new Pencil(problem, { bounded: true });
    if (!pencil.canFactor(LONGEST / count)) return undefined;
    const { unit } = pencil.a;
    const norm = pencil.norm;
    const iteration = new InverseIteration(pencil, Math.max(request.tolerance ?? 0, (16 + a.rows) * EPSILON));
    const [re, im] = [values.re, values.im].map((part) => part.map((x) => timesPowerOfTwo(x, -pencil.exponent)));
    const mirrors = pencil.complex ? new Map<number, number>() : findMirrors(values);
    const [vectors, leftVectors]: Numbers[][] = [[], []];
    const { rows } = pencil.a;
    const twisted = !b && rows && Math.max(rows.lower, rows.upper) <= 1 && new Twisted(toBand(a as Stored), unit);
    let done = 0;
    for (const cluster of groupDiscs({ re, im, radii: re.map(() => 8 * EPSILON * norm) })) {
      if (cluster.length > LARGEST_CLUSTER && request.automatic) return undefined;
      const basis: Numbers[] = [];
      for (const k of cluster.filter((member) => !mirrors.has(member))) {
        const value = { re: re[k], im: im[k] };
        // Twisting gives one vector for a value, however often the value occurs.
        let sides = twisted && cluster.length === 1 ? twist(twisted, iteration, value, request.left) : undefined;
        sides ??= iterate(iteration, value, basis, request.left);
        if (twisted) sides ??= twist(twisted, iteration, value, request.left);
        if (!sides) return undefined;
        basis.push(sides[0]);
        [vectors[k], leftVectors[k]] = sides;
        request.progress(++done / (count - mirrors.size));
      }
    }
    for (const side of request.left ? [vectors, leftVectors] : [vectors]) {
      for (const [k, twin] of mirrors) side[k] = conjugateCopy(side[twin]);
    }
    return { vectors, leftVectors: request.left ? leftVectors : undefined };
  });
}
