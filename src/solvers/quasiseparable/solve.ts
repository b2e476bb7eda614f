// Selected eigenpairs of a quasiseparable matrix, at O(n) for each.
import { stage } from '../../core/progress.js';
import type { Request, SymmetricSolution } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import { type Block, allocateBlock, blockAt, copyBlock, readColumns, scaleBlock } from '../../linear/block.js';
import type { Quasiseparable } from '../../matrix/checked.js';
import { identityBand } from '../../operators/band/determinant.js';
import { allocateBandLU } from '../../operators/band/lu.js';
import { commonWidths, loadBand } from '../../operators/band/rows.js';
import { type Balanced, balanceGenerators } from '../../operators/quasiseparable/balance.js';
import { embedGenerators, embedMass } from '../../operators/quasiseparable/embed.js';
import { loadProduct } from '../../operators/quasiseparable/product.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { denseIsQuicker } from '../band/cost.js';
import { type Shiftable, findEigenvectors } from '../bisection/inverse-iteration.js';
import { bisect, countSelected, inCallersUnits } from '../bisection/spectrum.js';
import { asksForLastBit } from '../tridiagonal/choice.js';
import { quasiseparableSpectrum } from './count.js';

/** Nanoseconds per value and row of bisection. */
const VALUE_COST = 30;
/** Doubles per row in the band system, its factors and the vectors that go with them. */
const WORKSPACE = 70;

function shiftable(a: Balanced, norm: number): Shiftable {
  const { rows: n, complex } = a;
  const band = embedGenerators(a, 1);
  const lu = allocateBandLU(loadBand(band), loadBand(embedMass(identityBand(n)), commonWidths(band)), complex);
  const unknowns = allocateBlock(3 * n, 1, complex);
  // Seen as rows of n entries, the middle unknowns are three doubles apart and a column's one.
  const middle = blockAt(unknowns.re + 8, unknowns.im && unknowns.im + 8, 1, n, 3);
  const asRow = (x: Block): Block => blockAt(x.re, x.im, 1, n, 1);
  return {
    size: n,
    complex,
    norm,
    factor: (shift) => void lu.factor({ re: shift, im: 0 }, EPSILON),
    solve(x) {
      scaleBlock(unknowns, 0);
      copyBlock(middle, asRow(x));
      lu.solve(unknowns);
      copyBlock(asRow(x), middle);
    },
    apply: loadProduct(a, 1),
  };
}

/** Serves 'auto' and 'bisection'. Undefined leaves the problem to the dense solver, which is then quicker. */
export function solveQuasiseparable(matrix: Quasiseparable, request: Request): SymmetricSolution | undefined {
  return scoped(() => {
    const { rows: n, complex } = matrix;
    const { vectors, progress } = request;
    const a = balanceGenerators(matrix);
    const spectrum = quasiseparableSpectrum(a);
    const wanted = countSelected(spectrum, request.selection);
    const job = { n, m: 6, wanted, complex, pencil: false, vectors };
    if (request.method === 'auto' && !asksForLastBit(request) && denseIsQuicker(job, VALUE_COST * n * wanted))
      return undefined;
    if (vectors) {
      const doublesNeeded = n * (wanted + WORKSPACE) * (complex ? 2 : 1);
      reserve(doublesNeeded, `finding ${wanted} eigenvectors of length ${n}`, 'select fewer, or use eigvalsh');
    }
    const scaled = bisect(spectrum, { ...request, progress: stage(progress, 0, vectors ? 0.2 : 1) });
    const values = inCallersUnits(spectrum, scaled);
    if (!vectors) return { values };
    return {
      values,
      vectors: readColumns(findEigenvectors(shiftable(a, spectrum.norm), scaled, stage(progress, 0.2, 1))),
    };
  });
}
