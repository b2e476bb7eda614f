import { type Block, adjoint, allocateBlock, column, copyBlock, part } from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { residualNoise } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import { Basis, rotate } from './basis.js';
import { type Ritz, type RitzTask, type Transform, judge } from './iteration.js';

/**
 * Turns the first `images.cols` active vectors into Schur vectors of the projected operator, writes the operator times
 * each into `images`, and judges them by measured residuals.
 */
export function rayleighRitz(basis: Basis, transform: Transform, task: RitzTask, images: Block): Ritz {
  const size = images.cols;
  const v = basis.active(0, size);
  return scoped(() => {
    const h = allocateBlock(size, size, basis.complex);
    for (let j = 0; j < size; j++) {
      transform.apply(column(images, j), column(v, j));
      if (basis.locked > 0) basis.orthogonalize(column(images, j), 0);
      multiply(column(h, j), adjoint(v), basis.weigh(column(images, j)));
    }
    const projection = transform.project(h);
    rotate(v, projection.q);
    rotate(images, projection.q);
    const residual = basis.active(size);
    const errors = projection.values.map((_, j) => {
      copyBlock(residual, column(images, j));
      multiply(residual, v, part(projection.t, 0, j, size, 1), -1, 1);
      // What is left inside the block is the error of the products, which no sweep removes.
      return basis.orthogonalize(residual, size);
    });
    return judge(transform, task, projection, errors, residualNoise(basis.dimension));
  });
}

/** One Rayleigh-Ritz step on the start vectors, to find those that need no iteration. */
export function examineStarts(basis: Basis, transform: Transform, task: RitzTask): Ritz {
  for (let j = 0; j < task.starts; j++) basis.orthonormalize(j);
  return scoped(() => {
    const images = allocateBlock(basis.vectors.rows, task.starts, basis.complex);
    return { ...rayleighRitz(basis, transform, task, images), kept: task.starts };
  });
}
