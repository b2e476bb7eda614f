// The pool runs only the library's own SIMD path, so the race has a worker of its own that treats all three alike.
import Chart from 'chart.js/auto';
import { COLOURS, axis } from './charts.js';
import { jobRunner } from './job.js';

const NAMES = ['eigensolve', 'eigensolve/js', 'ml-matrix'];

/** Calls `onLap` with the laps so far, after each. */
function runRace(problem, signal, onLap) {
  const worker = new Worker(new URL('./race-worker.js', import.meta.url), { type: 'module' });
  const laps = [];
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.onerror = ({ message }) => reject(new Error(message ?? 'The race could not start.'));
    worker.onmessage = ({ data }) => {
      laps.push(data);
      onLap(laps);
      if (laps.length === NAMES.length) resolve(laps);
    };
    worker.postMessage(problem);
  }).finally(() => worker.terminate());
}

function summarise(laps) {
  const [ours] = laps;
  const gaps = laps.flatMap(({ values }) => Array.from(values, (x, i) => Math.abs(x - ours.values[i])));
  const times = laps.map(({ ms }, k) => {
    const ratio = k > 0 ? `, ${(ms / ours.ms).toFixed(1)} times as long` : '';
    return `${NAMES[k]}: ${Number(ms.toPrecision(3))} ms${ratio}`;
  });
  return [...times, `The values agree to ${Math.max(...gaps).toExponential(0)}.`].join('\n');
}

export function setUpRace(section) {
  const form = section.querySelector('form');
  const { kind, order } = form.elements;
  const run = jobRunner(form, order);
  const times = { data: [], backgroundColor: [COLOURS[0], COLOURS[5], '#8b95a7'] };
  const chart = new Chart(section.querySelector('canvas'), {
    type: 'bar',
    data: { labels: NAMES, datasets: [times] },
    options: { indexAxis: 'y', scales: { x: axis('milliseconds (less is better)') } },
  });
  const show = (laps) => {
    chart.canvas.style.visibility = laps.length > 0 ? '' : 'hidden';
    times.data = laps.map(({ ms }) => ms);
    chart.update();
  };

  async function work({ signal, onProgress }) {
    show([]);
    if (!order.validity.valid) throw new Error(`The order must be a whole number from ${order.min} to ${order.max}.`);
    const laps = await runRace({ kind: kind.value, order: order.valueAsNumber }, signal, (done) => {
      show(done);
      onProgress(done.length / NAMES.length);
    });
    return summarise(laps);
  }

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    watcher.disconnect();
    run(work);
  });
  // The first race starts by itself, as the section comes into view.
  const watcher = new IntersectionObserver((entries) => entries.at(-1).isIntersecting && form.requestSubmit());
  watcher.observe(section);
  show([]);
}
