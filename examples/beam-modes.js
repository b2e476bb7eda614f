// The lowest vibration modes of a steel cantilever: a band pencil from cubic finite elements.
import { banded, eigh } from 'eigensolve';

const [length, width, depth] = [1, 0.04, 0.01]; // m
const rigidity = (210e9 * width * depth ** 3) / 12; // EI, N·m²
const density = 7850 * width * depth; // kg/m
const elements = 120;
const h = length / elements;

/** Each free node has a deflection and a slope. `element` is the lower triangle for the two ends of one element. */
function assemble(factor, element) {
  const diagonals = [0, 1, 2, 3].map((k) => new Float64Array(2 * elements - k));
  for (let e = 0; e < elements; e++) {
    element.forEach((row, i) =>
      row.forEach((entry, j) => {
        const column = 2 * e - 2 + j;
        if (column >= 0) diagonals[i - j][column] += factor * entry;
      }),
    );
  }
  return banded(diagonals[0], diagonals.slice(1));
}

const stiffness = assemble(rigidity / h ** 3, [
  [12],
  [6 * h, 4 * h * h],
  [-12, -6 * h, 12],
  [6 * h, 2 * h * h, -6 * h, 4 * h * h],
]);
const mass = assemble((density * h) / 420, [
  [156],
  [22 * h, 4 * h * h],
  [54, 13 * h, 156],
  [-13 * h, -3 * h * h, -22 * h, 4 * h * h],
]);
const { values, vectors } = eigh(stiffness, { b: mass, lowest: 4 });

// Beam theory gives ω = β²·√(EI/ρL⁴), where cos β·cosh β = −1.
const roots = [1.8751040687, 4.694091133, 7.8547574382, 10.9955407349];
const hertz = (omega) => (omega / (2 * Math.PI)).toFixed(4).padStart(10);
console.log('mode  computed Hz   theory Hz  shape, from the clamp to the tip');
values.forEach((value, k) => {
  const deflections = vectors[k].filter((_, i) => i % 6 === 4);
  const shape = Array.from(deflections, (w) => '▁▂▃▄▅▆▇█'[Math.round(3.5 + (3.5 * w) / deflections.at(-1))]).join('');
  const theory = roots[k] ** 2 * Math.sqrt(rigidity / (density * length ** 4));
  console.log(`${String(k + 1).padStart(4)}   ${hertz(Math.sqrt(value))}  ${hertz(theory)}  ${shape}`);
});
