import { conjugate } from '../core/complex.js';
import { scoped } from '../runtime/memory.js';
import { type Block, allocateBlock, column, isComplex, part, setEntry } from './block.js';
import { PANEL, applyBlockReflector, applyReflector, gatherReflectors, makeReflector } from './householder.js';

/** A = QR in place: R on and above the diagonal, the reflectors of Q below it. Allocates and returns their τ. */
export function factorQR(a: Block): Block {
  const total = Math.min(a.rows, a.cols);
  const taus = allocateBlock(total, 1, isComplex(a));
  for (let first = 0; first < total; first += PANEL) {
    const count = Math.min(PANEL, total - first);
    const panel = part(a, first, first, a.rows - first, count);
    for (let j = 0; j < count; j++) {
      const v = column(panel, j, j);
      const tau = makeReflector(v);
      setEntry(taus, first + j, 0, tau.re, tau.im);
      applyReflector(part(panel, j, j + 1), 'left', v, conjugate(tau));
    }
    if (first + count === a.cols) break;
    scoped(() =>
      applyBlockReflector(part(a, first, first + count), 'QᴴC', gatherReflectors(panel, column(taus, 0, first))),
    );
  }
  return taus;
}
