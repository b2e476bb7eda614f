// The bound states of the Pöschl–Teller well V(x) = −10/cosh²x, whose exact energies are −8, −4.5, −2 and −0.5.
// On a basis of sinc functions, −½ψ″ + Vψ = Eψ becomes a small dense matrix that gives ten digits.
import { eigh } from 'eigensolve';

const [n, step] = [241, 0.125];
const grid = Array.from({ length: n }, (_, i) => (i - (n - 1) / 2) * step);
const kinetic = (k) => (k === 0 ? Math.PI ** 2 / 6 : (-1) ** k / k ** 2) / step ** 2;
const hamiltonian = grid.map((x, i) => grid.map((_, j) => kinetic(i - j) - (i === j ? 10 / Math.cosh(x) ** 2 : 0)));

const { values, vectors } = eigh(hamiltonian, { between: [-Infinity, 0] });

console.log('energy          error    |ψ|² from x = −3.5 to 3.5');
values.forEach((energy, k) => {
  const density = Array.from(vectors[k], (x) => x * x).filter((_, i) => Math.abs(grid[i]) <= 3.5);
  const peak = Math.max(...density);
  const plot = density.map((x) => ' ▁▂▃▄▅▆▇█'[Math.round((8 * x) / peak)]).join('');
  console.log(
    `${energy.toFixed(10)}   ${Math.abs(energy + (4 - k) ** 2 / 2)
      .toExponential(0)
      .padEnd(9)}${plot}`,
  );
});
