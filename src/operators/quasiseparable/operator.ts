import { EPSILON } from '../../core/scaling.js';
import { type Block, allocateBlock, blockAt, copyBlock, scaleBlock } from '../../linear/block.js';
import { identityBand } from '../../matrix/band.js';
import { factorBand } from '../band/lu.js';
import { commonWidths, loadBand } from '../band/rows.js';
import type { Operator } from '../operator.js';
import type { Balanced } from './balance.js';
import { embedGenerators, embedMass } from './embed.js';
import { loadProduct } from './product.js';

/** Allocates the generators, and the band system through which shifted ones are solved. */
export function quasiseparableOperator(a: Balanced, norm: number): Operator {
  const { rows: n, complex } = a;
  const band = embedGenerators(a, 1);
  const [rows, massRows] = [loadBand(band), loadBand(embedMass(identityBand(n)), commonWidths(band))];
  const unknowns = allocateBlock(3 * n, 1, complex);
  // Seen as rows of n entries, the middle unknowns are three doubles apart and a column's one.
  const middle = blockAt(unknowns.re + 8, unknowns.im && unknowns.im + 8, 1, n, 3);
  const asRow = (x: Block): Block => blockAt(x.re, x.im, 1, n, 1);
  return {
    size: n,
    complex,
    a: { norm, apply: loadProduct(a, 1) },
    b: undefined,
    factor(shift) {
      const embedded = factorBand(rows, massRows, shift, EPSILON);
      return {
        solve(x) {
          scaleBlock(unknowns, 0);
          copyBlock(middle, asRow(x));
          embedded.solve(unknowns);
          copyBlock(asRow(x), middle);
        },
      };
    },
  };
}
