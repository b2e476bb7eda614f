// Merges roots that are linked by steps shorter than a tolerance.
import { type Complex, conjugate } from '../../core/complex.js';
import { hypotenuse } from '../../core/scaling.js';
import type { RealRoot } from './isolate.js';

/** A root on or above the real axis; one above stands for its conjugate too. */
export interface Member extends RealRoot {
  im: number;
}

const position = ({ value, im }: Member): Complex => ({ re: value, im });

function merge(members: Member[]): RealRoot {
  const weight = ({ multiplicity, im }: Member): number => (im > 0 ? 2 : 1) * multiplicity;
  const multiplicity = members.reduce((sum, member) => sum + weight(member), 0);
  const low = Math.min(...members.map((member) => member.low - member.im));
  const high = Math.max(...members.map((member) => member.high + member.im));
  const origin = members[0].value;
  const value = origin + members.reduce((sum, m) => sum + (m.value - origin) * (weight(m) / multiplicity), 0);
  return { value, multiplicity, low, high };
}

/** The clusters that touch or straddle the real axis. */
export function realClusters(roots: Member[], tolerance: number): RealRoot[] {
  const near = (a: Complex, b: Complex): boolean => hypotenuse(a.re - b.re, a.im - b.im) < tolerance;
  const free = new Set(roots);
  const clusters: RealRoot[] = [];
  for (const seed of free) {
    if (!near(position(seed), conjugate(position(seed)))) continue;
    const members = [seed];
    free.delete(seed);
    for (const member of members) {
      for (const other of free) if (near(position(member), position(other)) && free.delete(other)) members.push(other);
    }
    clusters.push(merge(members));
  }
  return clusters;
}
