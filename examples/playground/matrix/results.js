// Shows a solution: its values, one vector at a time, the table and the code.
import { formatComplex } from '../charts.js';
import { copyOnClick } from '../clipboard.js';
import { createPlane } from './plane.js';
import { MOST_ORDER, describeRegions, findRegions } from './pseudospectrum.js';
import { createScree } from './scree.js';
import { showTable, tableText } from './table.js';
import { createVectorChart } from './vector-chart.js';

function download(result) {
  const text = JSON.stringify(result, (_, value) => (ArrayBuffer.isView(value) ? Array.from(value) : value));
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: 'spectrum.json' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function createResults(section) {
  const find = (selector) => section.querySelector(selector);
  const [position, chosen] = [find('#position'), find('#chosen')];
  const plane = createPlane(find('#plane'), choose);
  const scree = createScree(find('#scree'), choose);
  const drawVectors = createVectorChart(find('#vector'));
  let shown;
  let looking;

  async function choose(k) {
    looking?.abort();
    const { signal } = (looking = new AbortController());
    const { verb, values, vectorsAt } = shown.solution;
    (verb === 'svd' ? scree : plane).mark(values, k);
    position.value = k;
    chosen.value = `Value ${k + 1} of ${values.re.length}: ${formatComplex(values.re[k], values.im?.[k], 10)}`;
    try {
      drawVectors(await vectorsAt(k, { signal }));
    } catch (error) {
      if (signal.aborted) return;
      drawVectors([]);
      chosen.value += `\n${error.message}`;
    }
  }

  position.addEventListener('input', () => choose(position.valueAsNumber));
  copyOnClick(find('[name=copy-table]'), () => tableText(shown.solution));
  copyOnClick(find('[name=copy-code]'), () => shown.program);
  copyOnClick(find('[name=copy-link]'), () => shown.link);
  find('[name=download]').addEventListener('click', () => {
    const { rowLabels, colLabels } = shown.matrix;
    download({ ...shown.solution.result, rowLabels, colLabels });
  });

  /** While the state is 'stale' the last results are dimmed, and at 'none' they are hidden. */
  function setState(state) {
    looking?.abort();
    section.dataset.results = state;
    for (const part of section.querySelectorAll('.result')) part.inert = state !== 'shown';
  }

  return {
    setState,
    async showPseudospectrum(pool, control) {
      const regions = await findRegions(pool, shown.matrix, plane.view(), control);
      plane.showRegions(regions);
      find('#plane-caption').textContent = describeRegions(regions);
    },
    /** `discs` are Gershgorin's, which only a square matrix has. There is no `link` to one that is too long. */
    async show(answer) {
      const { solution, discs, program, link } = (shown = answer);
      setState('shown');
      find('#eigenvalues').hidden = !discs;
      find('#singular-values').hidden = Boolean(discs);
      if (discs) find('#plane-caption').textContent = plane.show(solution.values, discs);
      find('#table-caption').textContent = showTable(find('table'), solution);
      find('#program').textContent = program;
      find('[name=copy-link]').disabled = !link;
      const disabled = solution.order > MOST_ORDER;
      const textContent = disabled ? `No pseudospectrum above order ${MOST_ORDER}` : 'Show the pseudospectrum';
      Object.assign(find('[name=pseudospectrum]'), { disabled, textContent });
      position.max = solution.values.re.length - 1;
      await choose(0);
    },
  };
}
