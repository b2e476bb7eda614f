// The phase that every returned vector has.
import type { Complex, Numbers } from './complex.js';
import { hypotenuse, largestMagnitude } from './scaling.js';

/** Multiplies a vector by a number of modulus 1, in place. */
export function turn({ re, im }: Numbers, phase: Complex): void {
  if (phase.re === 1 && phase.im === 0) return;
  // Adding zero turns −0 into 0.
  if (!im) for (let i = 0; i < re.length; i++) re[i] = phase.re * re[i] + 0;
  else {
    for (let i = 0; i < re.length; i++) {
      const x = re[i];
      re[i] = phase.re * x - phase.im * im[i] + 0;
      im[i] = phase.re * im[i] + phase.im * x + 0;
    }
  }
}

/** A test that spares most entries their square root. */
function isFarBelow(re: number, im: number, size: number): boolean {
  return Math.abs(re) + Math.abs(im) < 0.99 * size;
}

/** Turns a vector, in place, so that its first largest entry is real and positive. Returns the factor used. */
export function fixPhase(vector: Numbers): Complex {
  const { re, im } = vector;
  const bar = im ? largestMagnitude(re, im) : 0;
  let lead = 0;
  let largest = 0;
  for (let i = 0; i < re.length; i++) {
    if (im && isFarBelow(re[i], im[i], bar)) continue;
    const size = im ? hypotenuse(re[i], im[i]) : Math.abs(re[i]);
    if (size > largest) {
      largest = size;
      lead = i;
    }
  }
  if (largest === 0) return { re: 1, im: 0 };
  const phase = { re: re[lead] / largest, im: im ? -im[lead] / largest : 0 };
  turn(vector, phase);
  if (im && phase.im !== 0) {
    // Turning rounds every modulus, so an entry that tied with the lead could overtake it.
    for (let i = 0; i < re.length; i++) {
      if (i !== lead && !isFarBelow(re[i], im[i], largest))
        largest = Math.max(largest, hypotenuse(re[i], im[i]) * (1 + 2 * Number.EPSILON));
    }
    re[lead] = largest;
    im[lead] = 0;
  }
  return phase;
}
