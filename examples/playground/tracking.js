// x″ + c·x′ + K(t)·x = 0 as a first-order system. `track` takes a function, so it runs here; at order 4 it is quick.
import { track } from 'eigensolve';
import { COLOURS, axis, curve, dots, draw, formatComplex, scatterChart } from './charts.js';

/** The stops of the flow slider. */
const STEP = 0.01;
const FLOWS = Array.from({ length: 301 }, (_, k) => k * STEP);

/** Without tension, Chart.js merges the points in a column of pixels, which makes a steep path ragged. */
const SMOOTH = { tension: 0.1 };

const wing = (damping) => (flow) => [
  [0, 0, 1, 0],
  [0, 0, 0, 1],
  [-1, -flow, -damping, 0],
  [flow, -4, 0, -0.8 * damping],
];

export function setUpTracking(section) {
  const form = section.querySelector('form');
  const { flow, damping, values } = form.elements;
  const chart = scatterChart(
    section.querySelector('canvas'),
    axis('Re λ (growth)', {
      min: -1.3,
      max: 1.3,
      grid: { color: ({ tick }) => (tick?.value === 0 ? '#1c2330' : '#e5e5e5') },
    }),
    axis('Im λ (frequency)', { min: -2.3, max: 2.3 }),
    { events: [] },
  );
  let tracked;

  function show() {
    const { paths, events } = tracked;
    const now = Math.round(flow.valueAsNumber / STEP);
    const lines = paths.map(({ re, im }) => FLOWS.map((_, i) => ({ x: re[i], y: im[i] })));
    draw(
      chart,
      lines.flatMap((line, k) => [dots([line[now]], COLOURS[k], 6), curve(line, COLOURS[k], SMOOTH)]),
    );
    const upper = lines.map((line) => line[now]).filter(({ y }) => y > 0);
    const onset = events.find(({ kind, direction }) => kind === 'imaginary-axis' && direction === 1);
    values.value = [
      `At flow ${flow.value}: ${upper.map(({ x, y }) => formatComplex(x, y, 3)).join(' and ')}`,
      upper.some(({ x }) => x > 0) ? 'The wing is unstable.' : 'The wing is stable.',
      onset ? `Flutter sets in at flow ${onset.t.toFixed(4)}.` : 'There is no flutter in this range.',
    ].join('\n');
  }

  form.addEventListener('input', ({ target }) => update(target === damping));
  function update(retrack) {
    const error = form.querySelector('.error');
    try {
      if (retrack) tracked = track(wing(damping.valueAsNumber), FLOWS);
      show();
      error.textContent = '';
    } catch ({ message }) {
      error.textContent = message;
    }
  }
  update(true);
}
