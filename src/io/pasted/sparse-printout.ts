// A sparse matrix as MATLAB, Octave and SciPy print it: a position in parentheses and a value on each line.
import { Coordinates } from '../coordinates.js';
import { badFile, quote, truncated } from '../errors.js';
import type { TextFormat } from '../format.js';
import type { Text } from '../lines.js';
import { withNotes } from '../notes.js';
import { parseNumber, whyNotNumber } from '../numbers.js';
import type { FileMatrix } from '../types.js';
import { applyScale, parseScale } from './entries.js';
import { factorIn } from './printout.js';

const ENTRY = /^\s*\((?:np\.int\d+\()?(\d+)\)?, ?(?:np\.int\d+\()?(\d+)\)?\)\s+(?:->\s+)?(\S.*)$/;
/** The shape, as Octave, SciPy and MATLAB state it. */
const SHAPE = /rows = (\d+), cols = (\d+)|shape \((\d+), (\d+)\)|(\d+)[×x](\d+) sparse/;
const COUNT = /nnz = (\d+)|(\d+) (?:stored elements|nonzeros)/;

const numbersIn = (match: RegExpExecArray | null): number[] => (match?.slice(1) ?? []).filter(Boolean).map(Number);

/** A complex matrix has such pairs too, but not one pair and one other number on each line. */
function recognises(head: string): boolean {
  const top = head.split('\n', 12).map((line) => line.trim());
  const lines = top.filter((line) => line.startsWith('('));
  if (top.slice(top.indexOf(lines[0])).some((line) => /^[-\d]/.test(line))) return false;
  return (
    lines.length > 0 &&
    lines.every((line) =>
      parseNumber(
        ENTRY.exec(line.slice(0, 200))?.[3]
          .trim()
          .replace(/^\([^j]*$/, '') ?? '',
      ),
    )
  );
}

function readText(text: Text): FileMatrix {
  let [heading, factor, count, least] = ['', '1', 0, 1];
  const most = [0, 0];
  for (const { number, text: line } of text.lines()) {
    const [, i, j] = ENTRY.exec(line) ?? [];
    if (i !== undefined) {
      count++;
      least = Math.min(least, Number(i), Number(j));
      [i, j].forEach((index, axis) => (most[axis] = Math.max(most[axis], Number(index))));
    } else if (/^\s*(:\s+:|⋮|\.\.\.)\s*$/.test(line)) throw truncated({ line: number });
    else if (count > 0 && /\S/.test(line))
      throw badFile(`${quote(line.trim())} is not a position and a value`, { line: number });
    else [factor, heading] = [factorIn(line) ?? factor, heading + line.slice(0, 200)];
  }
  const [promised = count] = numbersIn(COUNT.exec(heading));
  if (promised !== count) throw badFile(`the heading promises ${promised} entries, but ${count} follow it`);
  // Only SciPy puts a tab before the value, and it counts from 0.
  const base = /, \S*\d\)?\)\t/.test(text.head) ? 0 : least;
  const stated = numbersIn(SHAPE.exec(heading));
  const [rows, cols] = stated.length > 0 ? stated : most.map((index) => index + 1 - base);
  const entries = new Coordinates(count);
  for (const { number, text: line } of text.lines()) {
    const [, i, j, written] = ENTRY.exec(line) ?? [];
    if (i === undefined) continue;
    const { re = NaN, im = 0 } = parseNumber(written.trim().replace(/\s+/g, ' ')) ?? {};
    if (!Number.isFinite(re) || !Number.isFinite(im)) throw badFile(whyNotNumber(written), { line: number });
    entries.add(Number(i) - base, Number(j) - base, re, im);
  }
  applyScale([entries.re, entries.im], parseScale(factor) ?? [NaN, 1]);
  const note = `the printout states no size, so the largest indices gave it: ${rows}×${cols}`;
  return withNotes(entries.toMatrix(rows, cols), stated.length > 0 ? [] : [note]);
}

export const sparsePrintout: TextFormat = { recognises, readText };
