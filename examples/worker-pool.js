// The density of states of a disordered chain (Anderson's model), computed on every core while this thread stays free.
import { tridiagonal } from 'eigensolve';
import { createPool } from 'eigensolve/parallel';

const sites = 50_000;
const energies = Float64Array.from({ length: sites }, () => 2 * Math.random() - 1);
const chain = tridiagonal(energies, new Float64Array(sites - 1).fill(-1));

const pool = createPool();
let ticks = 0;
const clock = setInterval(() => ticks++, 10);
const levels = await pool.eigvalsh(chain, { signal: AbortSignal.timeout(60_000) });
clearInterval(clock);
await pool.close();

console.log(`${levels.length} levels on ${pool.threads} threads; meanwhile a 10 ms timer fired ${ticks} times`);
for (let low = -3; low < 3; low += 0.5) {
  const count = levels.filter((level) => level >= low && level < low + 0.5).length;
  console.log(
    `${low.toFixed(1).padStart(4)} to ${(low + 0.5).toFixed(1).padStart(4)}  ${'#'.repeat((400 * count) / sites)}`,
  );
}
