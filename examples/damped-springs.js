// The modes of a chain of masses, springs and dampers: (K + λC + λ²M)·x = 0.
// A value λ = −ζω ± iω√(1 − ζ²) is a vibration of natural frequency ω and damping ratio ζ.
import { polyeig, tridiagonal } from 'eigensolve';

const masses = [2, 1, 1, 1, 0.5]; // kg
// Link i joins mass i to the one before it, and the first to a wall.
const springs = [800, 600, 600, 400, 200]; // N/m
const dampers = [12, 0, 0, 0, 3]; // N·s/m

/** The matrix that turns displacements, or velocities, into the forces of the links. */
function chain(links) {
  return tridiagonal(
    links.map((link, i) => link + (links[i + 1] ?? 0)),
    links.slice(1).map((link) => -link),
  );
}

const inertia = tridiagonal(masses, new Float64Array(masses.length - 1));
const { values, vectors } = polyeig([chain(springs), chain(dampers), inertia]);

// Each vibration appears twice, as a conjugate pair.
const modes = vectors
  .map((shape, k) => ({ shape, re: values.re[k], im: values.im[k], omega: Math.hypot(values.re[k], values.im[k]) }))
  .filter(({ im }) => im >= 0)
  .sort((p, q) => p.omega - q.omega);

console.log('frequency   damping   amplitude of each mass');
for (const { shape, re, omega } of modes) {
  const amplitudes = masses.map((_, i) => Math.hypot(shape.re[i], shape.im[i]).toFixed(2));
  const frequency = (omega / (2 * Math.PI)).toFixed(2).padStart(6);
  console.log(`${frequency} Hz  ${((-100 * re) / omega).toFixed(1).padStart(6)} %   ${amplitudes.join('  ')}`);
}
