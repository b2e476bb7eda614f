// Takes a matrix from the box, a file, the examples or the address, and has it solved and shown.
import { jobRunner } from '../job.js';
import { formatTime } from '../timing.js';
import { MOST_CHARACTERS, linkTo, readLink, showLink } from './link.js';
import { createResults } from './results.js';
import { SAMPLES } from './samples.js';
import { solve } from './solve.js';
import { fromFile, fromText, programOf } from './sources.js';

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

function summarise({ verb, values, order, ms, explanation }, { notes = [] }) {
  const found = `${verb} found ${values.re.length} of ${order} values in ${formatTime(ms)}.`;
  return [found, `Method: ${explanation.method}. ${explanation.reason}`, ...notes].join('\n');
}

export function setUpSpectrum(section, pool) {
  const form = section.querySelector('form');
  const { sample, text, file, selection } = form.elements;
  const run = jobRunner(form, text);
  const results = createResults(section);
  let source;
  let latest;
  let summary;

  async function work(given, link, control) {
    const { signal } = (latest = control);
    results.setState('stale');
    try {
      const matrix = await given.read();
      const solution = await solve(pool, matrix, selection.value, control);
      if (solution.order === 0) throw new Error('The matrix is empty.');
      const discs = solution.verb === 'svd' ? undefined : await pool.gershgorin(matrix, { signal });
      await results.show({ matrix, solution, discs, link, program: programOf(given, matrix, solution) });
      return (summary = summarise(solution, matrix));
    } catch (error) {
      if (latest === control) results.setState('none');
      throw error;
    }
  }

  /** The example that the page opens on leaves the address as it is, so that sharing the page leads to its top. */
  function start({ opening = false } = {}) {
    const link = linkTo({ example: sample.value, matrix: source.text, find: selection.value });
    if (!opening) showLink(link);
    run((control) => work(source, link, control));
  }

  function load(given, example = '', options) {
    source = given;
    text.value = given.text ?? '';
    text.placeholder = given.name ? `Using ${given.name}. Type here to replace it.` : '';
    sample.value = example;
    start(options);
  }

  function followLink() {
    const fields = readLink();
    if (!fields) return false;
    selection.value = fields.find === 'largest' ? 'largest' : 'all';
    if (SAMPLES.has(fields.example)) load(SAMPLES.get(fields.example), fields.example);
    else load(fromText(fields.matrix ?? ''));
    section.scrollIntoView();
    return true;
  }

  const takeFile = (given) => given && load(fromFile(given));
  section.querySelector('#link-size').textContent = MOST_CHARACTERS.toLocaleString('en');
  sample.append(...[...SAMPLES.keys()].map((name) => new Option(name)));
  sample.addEventListener('change', () => load(SAMPLES.get(sample.value), sample.value));
  file.addEventListener('change', () => {
    takeFile(file.files[0]);
    file.value = '';
  });
  acceptDrops(section, takeFile);
  text.addEventListener('input', ({ inputType }) => {
    source = fromText(text.value);
    text.placeholder = sample.value = '';
    if (inputType === 'insertFromPaste') start();
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    start();
  });
  section.querySelector('[name=pseudospectrum]').addEventListener('click', () =>
    run(async (control) => {
      await results.showPseudospectrum(pool, control);
      return summary;
    }),
  );
  addEventListener('hashchange', followLink);
  if (!followLink()) load(SAMPLES.get(sample.value), sample.value, { opening: true });
}
