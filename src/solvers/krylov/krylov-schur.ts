// Arnoldi's method with Krylov-Schur restarts. For a Hermitian operator this is thick-restart Lanczos.
// Throughout, OP·V = V·H + v·hᴴ, where v follows the columns of V and hᴴ is the row below H.
import { modulus } from '../../core/complex.js';
import { EPSILON } from '../../core/scaling.js';
import {
  type Block,
  allocateBlock,
  copyBlock,
  entry,
  part,
  scaleBlock,
  setEntry,
  zeroBlock,
} from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { addScaled, innerProduct } from '../../linear/vector.js';
import { scoped } from '../../runtime/memory.js';
import { Basis, rotate } from './basis.js';
import {
  type Projection,
  type Ritz,
  type RitzTask,
  type Transform,
  judge,
  mustStop,
  wholeBlocks,
} from './iteration.js';

/** Allocates the H of `size` steps, filled with zeros. */
export function allocateProjected(size: number, complex: boolean): Block {
  return zeroBlock(size + 1, size, complex);
}

/** Step j: finds the next vector, and column j of H. A Hermitian H is real, and only its lower triangle is kept. */
export function extend(basis: Basis, transform: Transform, h: Block, j: number): void {
  const [v, w] = [basis.active(j), basis.active(j + 1)];
  transform.apply(w, v);
  scoped(() => {
    const parts = transform.hermitian ? allocateBlock(j + 1, 1, basis.complex) : part(h, 0, j, j + 1, 1);
    scaleBlock(parts, 0);
    if (transform.hermitian && !basis.metric) {
      // The three-term recurrence leaves so little that one pass of reorthogonalisation is enough.
      if (j > 0) addScaled(w, basis.active(j - 1), -entry(h, j, j - 1).re);
      setEntry(parts, j, 0, innerProduct(v, w).re);
      addScaled(w, v, -entry(parts, j).re);
    }
    const floor = transform.inverseOf === undefined ? EPSILON * transform.norm : 0;
    setEntry(h, j + 1, j, basis.orthonormalize(j + 1, floor, parts));
    basis.metric?.clear?.(w);
    if (transform.hermitian) setEntry(h, j, j, entry(parts, j).re);
  });
}

/** The residual of each Schur vector after m steps. */
export function residualsOf(h: Block, m: number, { values, q }: Projection): number[] {
  const beta = modulus(entry(h, m, m - 1));
  return values.map((_, j) => beta * modulus(entry(q, m - 1, j)));
}

/** Shrinks the relation from m vectors to the first `kept` Schur vectors. */
export function restart(basis: Basis, h: Block, m: number, { q, t }: Projection, kept: number): void {
  const leading = part(q, 0, 0, m, kept);
  const row = allocateBlock(1, kept, h.im !== 0);
  multiply(row, part(h, m, 0, 1, m), leading);
  rotate(basis.active(0, m), leading);
  copyBlock(basis.active(kept), basis.active(m));
  scaleBlock(h, 0);
  copyBlock(part(h, 0, 0, kept, kept), part(t, 0, 0, kept, kept));
  copyBlock(part(h, kept, 0, 1, kept), row);
}

/** How many Schur vectors to carry over a restart: the targets and two fifths of the rest, which leaves most of a cycle for new steps. */
export function keptAtRestart(t: Block, targets: number): number {
  const m = t.rows;
  return wholeBlocks(t, Math.max(0, Math.min(targets + Math.floor(0.4 * (m - targets)), m - 2)));
}

/** When both ends of a real spectrum compete, the slower end may yet overtake the last target. */
function mayBeOvertaken(transform: Transform, task: RitzTask, { values, errors, targets }: Ritz): boolean {
  if (!transform.hermitian || transform.bottom) return false;
  const last = values[targets - 1];
  const j = values.findIndex((value, i) => i >= targets && value.re * last.re < 0);
  const bar = Math.max(transform.score(last), task.floor);
  return j >= 0 && errors[j] > task.tolerance * Math.abs(last.re) && transform.score(values[j]) + errors[j] > bar;
}

export function krylovSchur(basis: Basis, transform: Transform, task: RitzTask): Ritz {
  const size = basis.room;
  // Convergence is tested between restarts as often as a test costs little beside the steps.
  const intervalAt = (m: number): number => Math.ceil(((transform.hermitian ? 20 : 200) * m * m) / basis.vectors.rows);
  return scoped(() => {
    const h = allocateProjected(size, basis.complex && !transform.hermitian);
    basis.startFromSum(task.starts);
    for (let m = 0, stride = intervalAt(size / 2), lacked = Infinity; ;) {
      const goal = Math.min(size, Math.max(m + stride, task.count + 8));
      const steps = goal - m;
      while (m < goal) extend(basis, transform, h, m++);
      const result = scoped(() => {
        const projection = transform.project(part(h, 0, 0, m, m));
        const ritz = judge(transform, task, projection, residualsOf(h, m, projection));
        ritz.settled &&= !mayBeOvertaken(transform, task, ritz);
        if (ritz.settled || (m === size ? mustStop(task, ritz) : task.stopsEarly(ritz))) {
          rotate(basis.active(0, m), part(projection.q, 0, 0, m, ritz.kept));
          return ritz;
        }
        // The next test comes after a third of the steps that are left at the present rate, or at a bit a step.
        const rate = Math.max(1, (lacked - ritz.lacking) / steps);
        [stride, lacked] = [Math.max(intervalAt(m), Math.floor(ritz.lacking / rate / 3)), ritz.lacking];
        if (m < size) return undefined;
        m = keptAtRestart(projection.t, ritz.targets);
        restart(basis, h, size, projection, m);
        return undefined;
      });
      if (result) return result;
    }
  });
}
