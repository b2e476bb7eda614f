// An equilibrium is stable while every eigenvalue of its Jacobian has a negative real part.
// Lorenz's steady convection rolls lose that property as the heating ρ rises; this finds where.
import { eigvals } from 'eigensolve';

const sigma = 10;
const beta = 8 / 3;

/** The rightmost eigenvalue at the equilibrium x = y = √(β(ρ − 1)), z = ρ − 1. */
function leadingValue(rho) {
  const x = Math.sqrt(beta * (rho - 1));
  const jacobian = [
    [-sigma, sigma, 0],
    [1, -1, -x],
    [x, x, -beta],
  ];
  const { re, im } = eigvals(jacobian, { rightmost: 1 });
  return { growth: re[0], frequency: im[0] };
}

for (const rho of [2, 10, 20, 28]) {
  const { growth, frequency } = leadingValue(rho);
  console.log(`ρ = ${rho}: λ = ${growth.toFixed(3)} ± ${frequency.toFixed(3)}i, ${growth < 0 ? 'stable' : 'unstable'}`);
}

let [stable, unstable] = [20, 28];
while (unstable - stable > 1e-11) {
  const middle = (stable + unstable) / 2;
  if (leadingValue(middle).growth < 0) stable = middle;
  else unstable = middle;
}
const exact = (sigma * (sigma + beta + 3)) / (sigma - beta - 1);
console.log(`stability is lost at ρ = ${stable.toFixed(9)}; the closed form gives ${exact.toFixed(9)}`);
