// The lowest modes of a drum, whose outline is chosen or drawn.
import { formatTime, timed } from '../timing.js';
import { cellsInside, laplacian } from './membrane.js';
import { OUTLINES } from './outlines.js';
import { paintMode, paintStroke } from './paint.js';
import { followPen } from './pen.js';
import { strike } from './sound.js';
import { createStage } from './stage.js';

const MODES = 12;
const FIRST_SHOWN = 8;
/** Fewer cells than this cannot show the shapes of the modes. */
const LEAST_CELLS = 60;

export function setUpDrum(section, pool) {
  const form = section.querySelector('form');
  const { shape, moving, listen } = form.elements;
  const [canvas, gallery, status, error] = ['#skin', '.modes', '.status', '.error'].map((selector) =>
    section.querySelector(selector),
  );
  const stage = createStage(canvas, moving);
  let drum;
  let chosen = FIRST_SHOWN;
  let solving;

  function choose(k) {
    chosen = k;
    if (!drum) return;
    [...gallery.children].forEach((button, i) => (button.ariaPressed = i === k));
    stage.show(drum, k);
  }

  function thumbnail(vector, k) {
    const button = section.querySelector('template').content.firstElementChild.cloneNode(true);
    const pitch = drum.pitches[k].toFixed(2);
    paintMode(button.querySelector('canvas'), drum, vector);
    button.querySelector('span').textContent = `${pitch}×`;
    button.ariaLabel = `Mode ${k + 1}, at ${pitch} times the lowest frequency`;
    button.addEventListener('click', () => choose(k));
    return button;
  }

  /** `name` is that of a ready-made outline. */
  async function solve(outline, name = '') {
    solving?.abort();
    const { signal } = (solving = new AbortController());
    error.textContent = '';
    try {
      const cells = cellsInside(outline);
      if (cells.length < LEAST_CELLS) throw new Error('That drum is too small. Draw a wider loop.');
      const matrix = laplacian(cells);
      const { result, ms } = await timed(pool, signal, () => pool.eigh(matrix, { lowest: MODES, signal }));
      const pitches = result.values.map((value) => Math.sqrt(value / result.values[0]));
      drum = { outline, cells, pitches, vectors: result.vectors };
      gallery.replaceChildren(...drum.vectors.map(thumbnail));
      shape.value = name;
      listen.disabled = false;
      const order = cells.length.toLocaleString('en');
      status.textContent = `eigh found the ${MODES} lowest modes of a ${order} × ${order} matrix in ${formatTime(ms)}.`;
    } catch ({ message }) {
      if (signal.aborted) return;
      error.textContent = message;
    }
    choose(chosen);
  }

  followPen(canvas, {
    onMove(points) {
      solving.abort();
      stage.release();
      paintStroke(canvas, points);
    },
    onEnd: solve,
    onCancel: () => choose(chosen),
  });
  const solveChosen = () => solve(OUTLINES[shape.value], shape.value);
  shape.append(...Object.keys(OUTLINES).map((name) => new Option(name)), new Option('Your own', ''));
  shape.lastElementChild.disabled = true;
  shape.addEventListener('change', solveChosen);
  listen.addEventListener('click', () => strike(drum.pitches));
  paintStroke(canvas, OUTLINES[shape.value]);
  solveChosen();
}
