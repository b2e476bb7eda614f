// Turns the indices or names of a list into positions, in one pass: each gets a provisional one, settled at the end.
import type { Coordinates } from '../coordinates.js';
import { badFile, quote } from '../errors.js';
import { detach } from '../lines.js';
import { parseReal } from '../numbers.js';
import { readLabel } from './labels.js';

export interface Placed {
  rows: number;
  cols: number;
  rowLabels?: string[];
  colLabels?: string[];
  notes: string[];
}

export interface Placing {
  place(cell: string, axis: number, line: number): number;
  /** Gives the entries their final positions. */
  settle(list: Coordinates): Placed;
}

function renumber({ row, col, count }: Coordinates, final: (position: number, axis: number) => number): void {
  for (let k = 0; k < count; k++) {
    row[k] = final(row[k], 0);
    col[k] = final(col[k], 1);
  }
}

/** Indices count from 1, unless one is 0. */
export function placeByIndex(): Placing {
  const most = [0, 0];
  let base = 1;
  return {
    place(cell, axis, line) {
      const index = parseReal(cell);
      if (!Number.isSafeInteger(index) || index < 0) {
        const cause = `an index must be a whole number, but is ${quote(cell)}`;
        const advice = "if this is a dense table, set layout: 'table' (--layout table)";
        throw badFile(`${cause}; ${advice}`, { line, column: axis + 1 });
      }
      most[axis] = Math.max(most[axis], index);
      base = Math.min(base, index);
      return index;
    },
    settle(list) {
      renumber(list, (index) => index - base);
      const [rows, cols] = most.map((index) => index + 1 - base);
      const note = `the indices were taken to count from ${base}, and the largest to give the size, ${rows}×${cols}`;
      return { rows, cols, notes: [note] };
    },
  };
}

/** A plain whole number is kept as a number, which is far quicker to look up. */
type Name = string | number;
const PLAIN_WHOLE = /^(?:0|[1-9]\d{0,8})$/;
/** A whole number as NumPy saves it. */
const SPELT_AS_REAL = /^\d+\.0*(e\+?\d+)?$|^\d\.\d+e\+\d+$/i;

function nameOf(cell: string): Name {
  if (PLAIN_WHOLE.test(cell)) return Number(cell);
  if (!SPELT_AS_REAL.test(cell)) return cell;
  const name = String(Number(cell));
  return PLAIN_WHOLE.test(name) ? Number(name) : name;
}

/** Nodes that are whole numbers ascend, and other names keep the order in which they first come. */
export function placeByName(isGraph: boolean): Placing {
  // A Map holds 2²⁴ names, and raises a RangeError for more.
  const sides = Array.from({ length: isGraph ? 1 : 2 }, () => new Map<Name, number>());
  return {
    place(cell, axis) {
      const side = sides[axis % sides.length];
      const name = nameOf(cell);
      const known = side.get(name);
      if (known === undefined) side.set(typeof name === 'string' ? detach(name) : name, side.size);
      return known ?? side.size - 1;
    },
    settle(list) {
      let lists = sides.map((side) => [...side.keys()]);
      // Rows and columns that share a name are the same things, and must be in step.
      if (!isGraph && lists[1].some((name) => sides[0].has(name))) lists = [[...new Set(lists.flat())]];
      for (const names of lists) {
        if (names.every((name) => typeof name === 'number' || /^-?\d+$/.test(name)))
          names.sort((a, b) => Number(a) - Number(b));
      }
      const finals = sides.map((side, axis) => {
        const final = new Int32Array(side.size);
        lists[axis % lists.length].forEach((name, k) => {
          const provisional = side.get(name);
          if (provisional !== undefined) final[provisional] = k;
        });
        return final;
      });
      renumber(list, (position, axis) => finals[axis % finals.length][position]);
      const [rowLabels, colLabels = [...rowLabels]] = lists.map((names) => names.map(String).map(readLabel));
      return { rows: rowLabels.length, cols: colLabels.length, rowLabels, colLabels, notes: [] };
    },
  };
}
