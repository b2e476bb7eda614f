// Subspace iteration with Rayleigh-Ritz steps, and a Chebyshev filter between them if the spectrum is real.
import { allocateBlock, column, copyBlock } from '../../linear/block.js';
import { scoped } from '../../runtime/memory.js';
import { Basis } from './basis.js';
import { type ChebyshevFilter, applyChebyshev } from './chebyshev-filter.js';
import { type Ritz, type RitzTask, type Transform, mustStop } from './iteration.js';
import { rayleighRitz } from './rayleigh-ritz.js';

const MAX_DEGREE = 40;
/** How far the filter may lift the first vector above the damped ones. */
const MAX_GROWTH = 1e5;

/** Damps the spectrum up to the last Ritz value, but stays clear of the targets if a cluster fills the block. */
function chooseFilter(transform: Transform, { values, targets }: Ritz): ChebyshevFilter {
  const bottom = transform.bottom?.();
  const height = (j: number): number => (bottom === undefined ? Math.abs(values[j].re) : values[j].re);
  const clearance = (height(targets - 1) - (bottom ?? 0)) / (MAX_DEGREE * MAX_DEGREE);
  const cut = Math.min(height(values.length - 1), height(targets - 1) - clearance);
  const centre = bottom === undefined ? 0 : (cut + bottom) / 2;
  const radius = Math.max(cut - centre, (height(0) - centre) / MAX_GROWTH, 1e-100);
  const x = (height(0) - centre) / radius;
  let degree = 1;
  for (let [before, now] = [x, 2 * x * x - 1]; degree < MAX_DEGREE && now < MAX_GROWTH; degree++) {
    [before, now] = [now, 2 * x * now - before];
  }
  return { centre, radius, degree };
}

/** Returns as soon as some vectors converge: once they are locked, the filter can rise more steeply for the rest. */
export function subspace(basis: Basis, transform: Transform, task: RitzTask): Ritz {
  const size = Math.min(basis.room, Math.ceil(1.5 * task.count) + 6);
  return scoped(() => {
    const images = allocateBlock(basis.vectors.rows, size, basis.complex);
    for (let j = 0; j < size; j++) {
      if (j < task.starts) basis.orthonormalize(j);
      else basis.randomize(j);
    }
    for (;;) {
      const ritz = rayleighRitz(basis, transform, task, images);
      if (ritz.settled || ritz.converged > 0 || mustStop(task, ritz)) return { ...ritz, kept: size };
      const filter = transform.hermitian && chooseFilter(transform, ritz);
      for (let j = 0; j < size; j++) {
        if (filter) applyChebyshev(transform.apply, filter, basis.active(j), column(images, j), basis);
        else copyBlock(basis.active(j), column(images, j));
        basis.orthonormalize(j);
      }
    }
  });
}
