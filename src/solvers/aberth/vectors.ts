// Eigenvectors of a general band or Hessenberg matrix for known eigenvalues, by inverse iteration or twisting.
import type { Complex, ComplexArray, Numbers } from '../../core/complex.js';
import { seededRandom } from '../../core/random.js';
import { EPSILON } from '../../core/scaling.js';
import { type Block, allocateBlock, copyBlock, readColumn, writeColumn } from '../../linear/block.js';
import { addScaled, fillRandomReals, innerProduct, normalizeColumn, vectorLength } from '../../linear/vector.js';
import type { Stored } from '../../matrix/checked.js';
import { checkFits, scoped } from '../../runtime/memory.js';
import type { GeneralRequest } from '../schur/solution.js';
import { groupDiscs } from './disc-groups.js';
import { type ShiftedPencil, loadShiftedPencil } from './shifted.js';
import { Twisted } from './twisted.js';

const MAX_ROUNDS = 3;
/** Beyond this many equal values, keeping their vectors apart costs more than QR. */
const LARGEST_CLUSTER = 48;

export interface Vectors {
  vectors: Numbers[];
  leftVectors: Numbers[] | undefined;
}

class InverseIteration {
  private readonly x: Block;
  private readonly spare: Block;
  private readonly candidate: Block;
  private readonly random = seededRandom(1);

  /** `allowed` is the largest residual to accept. */
  constructor(
    private readonly pencil: ShiftedPencil,
    private readonly allowed: number,
  ) {
    [this.x, this.spare, this.candidate] = [0, 1, 2].map(() => allocateBlock(pencil.size, 1, true));
  }

  /** A unit vector of `value`, orthogonal to `others` if the value has one more. */
  right(value: Complex, others: Numbers[]): Numbers | undefined {
    const { pencil, x, candidate } = this;
    pencil.factor(value);
    fillRandomReals(x, this.random);
    for (let round = 1; round <= MAX_ROUNDS; round++) {
      // Far from normal, a second plain step can undo the first. Alternating with the adjoint minimises the residual.
      if (round > 1) this.solve(true);
      this.solve(false);
      if (others.length > 0) {
        this.project(others);
        if (this.residual(candidate, value) <= (round < MAX_ROUNDS ? 1e-3 : this.allowed)) copyBlock(x, candidate);
      }
      if (this.residual(x, value) <= (round === 1 ? 2 * EPSILON * pencil.a.norm : this.allowed))
        return readColumn(x, 0);
    }
    return undefined;
  }

  /** The left vector that goes with the last right one. */
  left(): Numbers | undefined {
    return Number.isFinite(this.solve(true)) ? readColumn(this.x, 0) : undefined;
  }

  /** A vector found elsewhere, at length 1, and whether its residual is allowed if it is a right one. */
  adopt(vector: Numbers, value: Complex): { vector: Numbers; fits: boolean } {
    writeColumn(this.x, 0, vector);
    normalizeColumn(this.x);
    return { vector: readColumn(this.x, 0), fits: this.residual(this.x, value) <= this.allowed };
  }

  private solve(adjoint: boolean): number {
    this.pencil.solve(this.x, adjoint);
    return normalizeColumn(this.x);
  }

  /** Leaves in `candidate` the direction of x that is orthogonal to `others`. */
  private project(others: Numbers[]): void {
    const { x, spare, candidate } = this;
    copyBlock(candidate, x);
    for (const other of [...others, ...others]) {
      writeColumn(spare, 0, other);
      const overlap = innerProduct(spare, candidate);
      addScaled(candidate, spare, -overlap.re, -overlap.im);
    }
    normalizeColumn(candidate);
  }

  private residual(x: Block, value: Complex): number {
    this.pencil.a.apply(this.spare, x);
    addScaled(this.spare, x, -value.re, -value.im);
    return vectorLength(this.spare);
  }
}

/** A right vector, and the left one if it is wanted. */
type Sides = [right: Numbers, left: Numbers];

function iterate(iteration: InverseIteration, value: Complex, others: Numbers[], left: boolean): Sides | undefined {
  const x = iteration.right(value, others);
  const y = x && left ? iteration.left() : x;
  return x && y && [x, y];
}

function twist(twisted: Twisted, iteration: InverseIteration, value: Complex, left: boolean): Sides | undefined {
  twisted.factor(value);
  const { vector, fits } = iteration.adopt(twisted.vector('right'), value);
  return fits ? [vector, left ? iteration.adopt(twisted.vector('left'), value).vector : vector] : undefined;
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
export function findVectors(a: Stored, values: ComplexArray, request: GeneralRequest): Vectors | undefined {
  const count = values.re.length;
  checkFits(
    (request.left ? 4 : 2) * count * a.rows,
    `${count} eigenvectors of length ${a.rows}`,
    'select fewer, or use eigvals',
  );
  return scoped(() => {
    const pencil = loadShiftedPencil(a, undefined, true);
    const { unit, norm } = pencil.a;
    const iteration = new InverseIteration(pencil, Math.max(request.tolerance ?? 0, (16 + a.rows) * EPSILON) * norm);
    const [re, im] = [values.re, values.im].map((part) => part.map((x) => x / unit));
    const mirrors = a.complex ? new Map<number, number>() : findMirrors(values);
    const [vectors, leftVectors]: Numbers[][] = [[], []];
    const twisted = a.kind === 'band' && Math.max(a.lower.length, a.upper?.length ?? 0) <= 1 && new Twisted(a, unit);
    let done = 0;
    for (const cluster of groupDiscs({ re, im, radii: re.map(() => 8 * EPSILON * norm) })) {
      if (cluster.length > LARGEST_CLUSTER && request.method === 'auto') return undefined;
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
      for (const [k, twin] of mirrors) side[k] = { re: side[twin].re.slice(), im: side[twin].im?.map((y) => 0 - y) };
    }
    return { vectors, leftVectors: request.left ? leftVectors : undefined };
  });
}
