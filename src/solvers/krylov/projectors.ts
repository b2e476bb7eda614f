// Decompositions of the small projected matrices, with the most wanted values first.
import { type Complex, real } from '../../core/complex.js';
import { Breakdown } from '../../core/solution.js';
import { type Block, allocateBlock, column, copyBlock, isComplex, scaleBlock, setEntry } from '../../linear/block.js';
import { vectorLength } from '../../linear/vector.js';
import { scoped } from '../../runtime/memory.js';
import { hermitianPairs } from '../hermitian/hermitian.js';
import { reorderSchur } from '../schur/reorder.js';
import { schurValues } from '../schur/schur-values.js';
import { schurForm } from '../schur/schur.js';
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
    throw new Breakdown('the iteration broke down: its projected matrix has no Schur form; select fewer values');
  }
  reorderSchur(t, q, byMerit(diagonalValues(t), merit));
  return { values: diagonalValues(t), q, t };
};

/** Reads the lower triangle. */
export const projectHermitian: Projector = (h, merit) => {
  const m = h.rows;
  const [q, t] = [allocateBlock(m, m, isComplex(h)), allocateBlock(m, m, isComplex(h))];
  return scoped(() => {
    copyBlock(t, h);
    const pairs = hermitianPairs(t);
    const ascending = Array.from(pairs.values, real);
    scaleBlock(t, 0);
    const values = byMerit(ascending, merit).map((from, j) => {
      copyBlock(column(q, j), column(pairs.vectors, from));
      setEntry(t, j, j, ascending[from].re);
      return ascending[from];
    });
    return { values, q, t };
  });
};
