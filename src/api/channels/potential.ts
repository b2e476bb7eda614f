// Samples the user's potential and derivative coupling on a grid, and checks what they return.
import type { Potential } from '../../analysis/channels/discretize.js';
import { isArrayLike } from '../../core/checks.js';
import { badInput, describe } from '../../core/errors.js';
import { largestMagnitude } from '../../core/scaling.js';
import type { Dense } from '../../matrix/checked.js';
import { readRows } from '../../matrix/dense.js';
import { checkHermitian } from '../../matrix/hermitian.js';
import type { RealRows } from '../../matrix/types.js';
import { checkFits } from '../../runtime/memory.js';

export type PotentialFunction = (r: number) => number | RealRows;

function evaluate(potential: PotentialFunction, r: number): Float64Array {
  const value: unknown = potential(r);
  if (Number.isFinite(value)) return Float64Array.of(value as number);
  const name = `potential(${r})`;
  const block = isArrayLike(value) && isArrayLike(value[0]) ? readRows(value, name) : undefined;
  if (block && block.rows === block.cols && block.rows > 0) return (checkHermitian(block, name) as Dense).data.re;
  const found = block ? `${block.rows}×${block.cols}` : describe(value);
  throw badInput(`${name} must be a finite number or a square array of rows, but is ${found}`);
}

export function samplePotential(potential: PotentialFunction, start: number, step: number, points: number): Potential {
  const first = evaluate(potential, start + step);
  const channels = Math.sqrt(first.length);
  checkFits(points * channels * (8 * channels + 4), `a grid of ${points} points`, 'use fewer, with order: 4');
  const blocks = new Float64Array(points * first.length);
  for (let k = 0; k < points; k++) {
    const r = start + (k + 1) * step;
    const block = k === 0 ? first : evaluate(potential, r);
    if (block.length !== first.length) {
      throw badInput(
        `potential(${r}) must be ${channels}×${channels} as at the first point, but has order ${Math.sqrt(block.length)}`,
      );
    }
    blocks.set(block, k * first.length);
  }
  return { channels, blocks };
}

/** T + Tᵀ may be this share of T, as a symmetric matrix may differ from its mirror. */
const ROUNDING_MISMATCH = 1e-10;

/** The antisymmetric part of T(r)/step at the points of the potential. */
export function sampleDerivative(
  derivative: (r: number) => unknown,
  { channels: c, blocks }: Potential,
  start: number,
  step: number,
): Float64Array {
  const samples = new Float64Array(blocks.length);
  for (let k = 0; k * c * c < samples.length; k++) {
    const r = start + (k + 1) * step;
    const [value, name] = [derivative(r), `derivative(${r})`];
    const block = isArrayLike(value) && isArrayLike(value[0]) ? readRows(value, name) : undefined;
    if (block?.rows !== c || block.cols !== c || block.complex) {
      const found = block ? `${block.rows}×${block.cols}` : describe(value);
      throw badInput(`${name} must be a real ${c}×${c} array of rows, to match the potential, but is ${found}`);
    }
    const t = block.data.re;
    const allowed = ROUNDING_MISMATCH * largestMagnitude(t);
    t.forEach((x, at) => {
      const [i, j] = [Math.floor(at / c), at % c];
      const mirror = t[j * c + i];
      if (Math.abs(x + mirror) > allowed)
        throw badInput(
          `${name} must be antisymmetric, but entry (${i}, ${j}) is ${x} and entry (${j}, ${i}) is ${mirror}`,
        );
      samples[k * c * c + at] = (x / 2 - mirror / 2) / step;
    });
  }
  return samples;
}
