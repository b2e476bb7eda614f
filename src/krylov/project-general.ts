import type { Complex } from '../common/complex.js';
import { EigenError } from '../common/errors.js';
import { reorderSchur, schurForm, schurValues } from '../general/index.js';
import { type Block, allocateBlock, column, copyBlock, isComplex } from '../linear/block.js';
import { vectorLength } from '../linear/vector.js';
import { type Projector, byMerit } from './transforms.js';

function diagonalValues(t: Block): Complex[] {
  const { re, im } = schurValues(t);
  return Array.from(re, (x, j) => ({ re: x, im: im[j] }));
}

/** A sorted Schur form. Two blocks that are too close to exchange stay out of order, which costs nothing. */
export const projectGeneral: Projector = (h, merit) => {
  const [q, t] = [allocateBlock(h.rows, h.rows, isComplex(h)), allocateBlock(h.rows, h.rows, isComplex(h))];
  copyBlock(t, h);
  let finite = true;
  for (let j = 0; j < t.cols; j++) finite &&= vectorLength(column(t, j)) < Infinity;
  if (!finite || schurForm(t, q) > 0) {
    throw new EigenError(
      'NO_CONVERGENCE',
      'the iteration broke down: its projected matrix has no Schur form; select fewer values',
    );
  }
  reorderSchur(t, q, byMerit(diagonalValues(t), merit));
  return { values: diagonalValues(t), q, t };
};
