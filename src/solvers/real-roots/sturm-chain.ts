// Sturm chains in integers, and the square-free factorisation that they give.
import { type Dyadic, absolute, signOf } from './dyadic.js';
import {
  type Polynomial,
  degreeOf,
  derivative,
  exactQuotient,
  leading,
  primitivePart,
  pseudoRemainder,
  signAt,
} from './integer.js';

/** p, p′ and the negated remainders, each up to a positive factor. The last is gcd(p, p′). */
export type Chain = Polynomial[];

/** Collins's subresultant sequence: its divisions are exact, and keep the growth of the integers linear. */
function sturmChain(p: Polynomial): Chain {
  const chain = [p, derivative(p)];
  for (let g = 1n, h = 1n; ;) {
    const [a, b] = chain.slice(-2);
    const remainder = degreeOf(b) > 0 ? pseudoRemainder(a, b) : [];
    if (remainder.length === 0) return chain;
    const drop = BigInt(a.length - b.length);
    const divisor = -g * h ** drop;
    chain.push(remainder.map((c) => c / divisor));
    g = absolute(leading(b));
    h = g ** drop / h ** (drop - 1n);
  }
}

function signChanges(signs: number[]): number {
  return signs.filter((sign) => sign !== 0).filter((sign, i, list) => i > 0 && sign !== list[i - 1]).length;
}

/** How many roots of a square-free polynomial exceed x. */
export function countAbove(chain: Chain, x: Dyadic): number {
  return signChanges(chain.map((p) => signAt(p, x))) - signChanges(chain.map((p) => signOf(leading(p))));
}

/** The chain of a polynomial whose roots are simple, and are those of one multiplicity. */
export interface Factor {
  chain: Chain;
  multiplicity: number;
}

export function squareFreeFactors(p: Polynomial): Factor[] {
  // Taking the gcd with the derivative lowers every multiplicity by one, so layer k has the roots of more than k.
  const layers: Polynomial[] = [];
  for (let rest = p; degreeOf(rest) > 0;) {
    const chain = sturmChain(rest);
    const last = chain[chain.length - 1];
    if (rest === p && degreeOf(last) === 0) return [{ chain, multiplicity: 1 }];
    const divisor = primitivePart(last);
    layers.push(exactQuotient(rest, divisor));
    rest = divisor;
  }
  return layers.flatMap((layer, k) => {
    const factor = k + 1 < layers.length ? exactQuotient(layer, layers[k + 1]) : layer;
    return degreeOf(factor) > 0 ? [{ chain: sturmChain(factor), multiplicity: k + 1 }] : [];
  });
}
