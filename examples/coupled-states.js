// Vibrational levels of two coupled electronic states (Lawley, 1987), in cm⁻¹, Å and amu.
import { coupledChannels } from 'eigensolve';

/** Two harmonic wells that cross at 5000 cm⁻¹. */
function potential(x) {
  const coupling = 1000 * Math.exp(-(x - 1.5) / 10);
  return [
    [20_000 * (x - 1) ** 2, coupling],
    [coupling, 20_000 * (x - 2) ** 2],
  ];
}

const reducedMass = 40;
const { energies, r, wavefunctions } = coupledChannels(potential, {
  range: [0, 3],
  points: 1499,
  kinetic: 16.857629 / reducedMass,
  levels: { below: 5000 },
  order: 4,
  extrapolate: true,
  wavefunctions: true,
});

console.log(`${energies.length} levels lie below the crossing.\nlevel  energy/cm⁻¹  share of state 1`);
for (const level of [1, 2, 29, 30, 46, 56]) {
  const share = (r[1] - r[0]) * wavefunctions[level - 1][0].reduce((sum, phi) => sum + phi * phi, 0);
  console.log(`${String(level).padStart(5)}  ${energies[level - 1].toFixed(4).padStart(11)}  ${share.toFixed(4)}`);
}
