// Reads a matrix from the box, a file or the examples, and shows its spectrum and vectors.
import { readMatrix } from 'eigensolve/io';
import { COLOURS, axis, curve, draw, formatComplex, scatterChart, spread } from './charts.js';
import { jobRunner } from './job.js';
import { readPasted } from './pasted.js';
import { createPlane } from './plane.js';
import { SAMPLES } from './samples.js';
import { solve } from './solve.js';

/** Files are read on the page's own thread, which a larger one would hold up. */
const MOST_BYTES = 20e6;
const MOST_ENTRIES = 2000;

async function readFile(file) {
  if (file.size > MOST_BYTES)
    throw new Error(`${file.name} is over ${MOST_BYTES / 1e6} MB; use the eigensolve command`);
  return readMatrix(await file.arrayBuffer());
}

function download(result) {
  const text = JSON.stringify(result, (_, value) => (ArrayBuffer.isView(value) ? Array.from(value) : value));
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: 'spectrum.json' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function vectorCurves({ re, im }) {
  const shown = spread(re.length, MOST_ENTRIES);
  const pointRadius = re.length > 60 ? 0 : 3;
  const parts = Object.entries(im?.some((y) => y !== 0) ? { real: re, imaginary: im } : { real: re });
  return parts.map(([name, part], p) =>
    curve(
      shown.map((i) => ({ x: i + 1, y: part[i] })),
      COLOURS[1 + p],
      { label: `${name} part`, pointRadius },
    ),
  );
}

function acceptDrops(section, take) {
  for (const type of ['dragover', 'dragleave', 'drop']) {
    section.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes('Files')) return;
      event.preventDefault();
      section.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') take(event.dataTransfer.files[0]);
    });
  }
}

export function setUpSpectrum(section, pool) {
  const form = section.querySelector('form');
  const { sample, text, file, selection, download: downloadButton } = form.elements;
  const [position, chosen, caption] = ['#position', '#chosen', '#plane-caption'].map((id) => section.querySelector(id));
  const run = jobRunner(form, text);
  const plane = createPlane(section.querySelector('#plane'), (k) => showVector((position.value = k)));
  let labels;
  const nameRow = (row) => labels?.[row - 1]?.replace(/^(.{14}).{2,}/su, '$1…') ?? row;
  const vectorChart = scatterChart(
    section.querySelector('#vector'),
    axis('row', { bounds: 'data', ticks: { precision: 0, callback: nameRow } }),
    axis('entry'),
    {
      plugins: { legend: { display: true } },
    },
  );
  /** Gives the matrix when it is not in the box. */
  let source;
  let solution;
  let looking;

  async function showVector(k) {
    looking?.abort();
    const { signal } = (looking = new AbortController());
    const { values, vectorAt } = solution;
    plane.mark(values, k);
    chosen.value = `Value ${k + 1} of ${values.re.length}: ${formatComplex(values.re[k], values.im?.[k], 10)}`;
    try {
      draw(vectorChart, vectorCurves(await vectorAt(k, { signal })));
    } catch (error) {
      if (signal.aborted) return;
      draw(vectorChart, []);
      chosen.value += `\n${error.message}`;
    }
  }

  function clear() {
    looking?.abort();
    labels = undefined;
    plane.clear();
    draw(vectorChart, []);
    caption.textContent = chosen.value = '';
    position.disabled = downloadButton.disabled = true;
  }

  async function work(control) {
    clear();
    const matrix = source ? await source() : readPasted(text.value);
    // The time shown is not to include the start of a worker.
    await pool.eigvalsh([[0]], { signal: control.signal });
    const start = performance.now();
    const found = await solve(pool, matrix, selection.value, control);
    const ms = performance.now() - start;
    const count = found.values.re.length;
    if (count === 0) return 'The matrix is empty.';
    caption.textContent = plane.show(found.values, await pool.gershgorin(matrix, { signal: control.signal }));
    solution = found;
    labels = matrix.rowLabels ?? matrix.colLabels;
    Object.assign(position, { max: count - 1, value: 0 });
    position.disabled = downloadButton.disabled = false;
    await showVector(0);
    const summary = `${found.verb} found ${count} of ${found.order} values in ${ms.toFixed(0)} ms.`;
    return [summary, ...(matrix.notes ?? [])].join('\n');
  }

  /** `input` is text for the box, or a function that gives the matrix. */
  function load(name, input) {
    source = typeof input === 'function' ? input : undefined;
    text.value = source ? '' : input;
    text.placeholder = source ? `Using ${name}. Type here to replace it.` : '';
    sample.value = name;
    run(work);
  }

  const takeFile = (given) => given && load(given.name, () => readFile(given));
  sample.append(...Object.keys(SAMPLES).map((name) => new Option(name)));
  sample.addEventListener('change', () => load(sample.value, SAMPLES[sample.value]));
  file.addEventListener('change', () => {
    takeFile(file.files[0]);
    file.value = '';
  });
  acceptDrops(section, takeFile);
  text.addEventListener('input', () => {
    source = undefined;
    text.placeholder = sample.value = '';
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    run(work);
  });
  position.addEventListener('input', () => showVector(position.valueAsNumber));
  downloadButton.addEventListener('click', () => download({ ...solution.result, labels }));
  load(sample.value, SAMPLES[sample.value]);
}
