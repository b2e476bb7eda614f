// Turns coefficients into a polynomial in integers, as short as a change of unit can make them.
import { badInput } from '../../core/errors.js';
import { type Dyadic, bitLength, toDyadic } from './dyadic.js';
import { type Polynomial, primitivePart } from './integer.js';

/** Exact work grows like degree⁴·bits², or a little less. These limits keep it to a few seconds. */
const MAX_DEGREE = 100;
const MAX_WORK = 2e6;

/** The given polynomial is a multiple of x^zeros·p(x/2^unit), and p(0) ≠ 0. */
export interface ExactPolynomial {
  p: Polynomial;
  unit: number;
  zeros: number;
}

interface Term extends Dyadic {
  power: number;
  bits: number;
}

const lowestBit = (terms: Term[], unit: number): number => Math.min(...terms.map((t) => t.exponent + unit * t.power));
const span = (terms: Term[], unit: number): number =>
  Math.max(...terms.map((t) => t.exponent + t.bits + unit * t.power)) - lowestBit(terms, unit);

/** The span is convex in the unit, so descent finds its least value. */
function bestUnit(terms: Term[]): number {
  let unit = 0;
  for (let step = 4096; step >= 1; step /= 2) {
    for (const move of [step, -step]) while (span(terms, unit + move) < span(terms, unit)) unit += move;
  }
  return unit;
}

export function toExact(coefficients: (number | bigint)[]): ExactPolynomial {
  const zeros = coefficients.findIndex(Boolean);
  if (zeros < 0) throw badInput('coefficients must not all be zero: every number is a root of that polynomial');
  const degree = coefficients.reduce<number>((last, c, i) => (c ? i : last), 0) - zeros;
  const advice = 'use roots, which works in floating point';
  if (degree > MAX_DEGREE)
    throw badInput(`realRoots takes a degree of at most ${MAX_DEGREE}, but got ${degree + zeros}; ${advice}`);
  const all = coefficients.slice(zeros, zeros + degree + 1).map((c, power) => {
    const term = toDyadic(c);
    return { ...term, power, bits: bitLength(term.integer) };
  });
  const terms = all.filter((term) => term.bits > 0);
  const unit = bestUnit(terms);
  const [bits, most] = [span(terms, unit), Math.floor(MAX_WORK / Math.max(100, degree * degree))];
  if (bits > most) {
    throw badInput(
      `at degree ${degree}, realRoots takes coefficients that span at most ${most} bits, but these span ${bits}; ${advice}`,
    );
  }
  const lowest = lowestBit(terms, unit);
  return { p: primitivePart(all.map((t) => t.integer << BigInt(t.exponent + unit * t.power - lowest))), unit, zeros };
}
