// The decomposition of any matrix as a dense one: scaled, and mirrored if it is wide.
import type { Request } from '../../core/request.js';
import { unitFor } from '../../core/scaling.js';
import { type Block, blockAt, loadDense, readColumns, scaleBlock } from '../../linear/block.js';
import type { Checked, Dense } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { largestEntry } from '../../matrix/structure.js';
import { copyIn } from '../../runtime/arrays.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { type Decomposition, type WantedTriplets, cheaperCall, mirror } from './decomposition.js';
import { bidiagonalWorkspace } from './solve-bidiagonal.js';
import { solveTall, tallWorkspace } from './tall.js';

/** Allocates α·Aᴴ. The rows of A are its columns, so nothing is transposed. */
function loadAdjoint({ rows, cols, data }: Dense, alpha: number): Block {
  const block = blockAt(copyIn(data.re), data.im ? copyIn(data.im) : 0, cols, rows);
  scaleBlock(block, alpha);
  if (block.im) scaleBlock(blockAt(block.im, 0, cols, rows), -1);
  return block;
}

function decomposeBlock(a: Block, unit: number, wanted: WantedTriplets, request: Request): Decomposition {
  const { values, left, right } = solveTall(a, wanted, request);
  for (let k = 0; k < values.length; k++) values[k] *= unit;
  return {
    values: wanted.values < values.length ? values.slice(0, wanted.values) : values,
    left: readColumns(left),
    right: readColumns(right),
  };
}

export function denseSingularWorkspace(
  { rows, cols, complex }: Checked,
  wanted: WantedTriplets,
  request: Request,
): number {
  const [m, n] = [Math.max(rows, cols), Math.min(rows, cols)];
  const [long, short] = rows >= cols ? [wanted.left, wanted.right] : [wanted.right, wanted.left];
  return (complex ? 2 : 1) * (m * n + tallWorkspace(m, n, long) + n * short) + bidiagonalWorkspace(n, request);
}

/** Serves any matrix that is not empty, as a dense one. */
export function decomposeDense(matrix: Checked, wanted: WantedTriplets, request: Request): Decomposition {
  return scoped(() => {
    const job = `the singular value decomposition of a ${matrix.rows}×${matrix.cols} matrix`;
    reserve(denseSingularWorkspace(matrix, wanted, request), job, cheaperCall(wanted, request));
    const a = toDense(matrix);
    const unit = unitFor(largestEntry(a));
    if (a.rows >= a.cols) return decomposeBlock(loadDense(a, 1 / unit), unit, wanted, request);
    return mirror(wanted, (mirrored) => decomposeBlock(loadAdjoint(a, 1 / unit), unit, mirrored, request));
  });
}
