// The Schrödinger equation by second differences: a tridiagonal matrix, solved again at every move of a slider.
import { tridiagonal } from 'eigensolve';
import { COLOURS, axis, curve, draw, scatterChart, spread } from './charts.js';

const POINTS = 1000;
const REACH = 3.5;
const STEP = (2 * REACH) / (POINTS + 1);
const xs = Float64Array.from({ length: POINTS }, (_, i) => (i + 1) * STEP - REACH);
const plotted = (height) => spread(POINTS, 250).map((i) => ({ x: xs[i], y: height(i) }));

function potentialOf(elements) {
  const [depth, width, barrier, tilt] = ['depth', 'width', 'barrier', 'tilt'].map(
    (name) => elements[name].valueAsNumber,
  );
  return xs.map(
    (x) => depth / (1 + Math.exp(12 * (width / 2 - Math.abs(x)))) + barrier * Math.exp(-12 * x * x) + tilt * x,
  );
}

/** The sign that makes the first lobe point up, so that a curve does not flip as it moves. */
function signOf(vector) {
  return Math.sign(vector.find((entry) => Math.abs(entry) > 1e-3));
}

export function setUpWell(section, pool) {
  const form = section.querySelector('form');
  const chart = scatterChart(
    section.querySelector('canvas'),
    axis('x', { min: -REACH, max: REACH }),
    axis('energy', { min: -5, suggestedMax: 65 }),
    { events: [] },
  );

  async function update() {
    const potential = potentialOf(form.elements);
    const diag = potential.map((v) => v + 2 / STEP ** 2);
    const hamiltonian = tridiagonal(diag, new Float64Array(POINTS - 1).fill(-1 / STEP ** 2));
    const { values, vectors } = await pool.eigh(hamiltonian, { lowest: COLOURS.length });
    const states = vectors.map((vector, k) => {
      const height = 45 * signOf(vector);
      return curve(
        plotted((i) => values[k] + height * vector[i]),
        COLOURS[k],
      );
    });
    const walls = { fill: 'start', backgroundColor: 'rgb(28 35 48 / 0.07)', borderWidth: 2 };
    draw(chart, [
      ...states,
      curve(
        plotted((i) => potential[i]),
        '#1c2330',
        walls,
      ),
    ]);
    form.elements.levels.value = `Levels: ${Array.from(values, (energy) => energy.toFixed(2)).join(', ')}`;
  }

  // Moves that come during a solve lead to one more solve, of the latest shape.
  let moves = 0;
  async function follow() {
    if (moves++ > 0) return;
    while (moves > 0) {
      moves = 1;
      form.querySelector('.error').textContent = await update().then(
        () => '',
        ({ message }) => message,
      );
      moves--;
    }
  }
  form.addEventListener('input', follow);
  follow();
}
