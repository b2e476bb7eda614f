/** cos(π·m / (2·quarter)) for whole numbers, by Taylor's series on an angle of at most π/4: the same bits on every engine. */
export function cosine(m: number, quarter: number): number {
  const turn = m % (4 * quarter);
  if (turn > 2 * quarter) return cosine(4 * quarter - turn, quarter);
  if (turn > quarter) return -cosine(2 * quarter - turn, quarter);
  const sine = 2 * turn > quarter;
  const angle = (Math.PI * (sine ? quarter - turn : turn)) / (2 * quarter);
  let sum = 1;
  for (let k = sine ? 19 : 20; k > 1; k -= 2) sum = 1 - (sum * angle * angle) / (k * (k - 1));
  return sine ? angle * sum : sum;
}
