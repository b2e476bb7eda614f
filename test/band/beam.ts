import { banded } from 'eigensolve';

const STIFFNESS = [[12], [6, 4], [-12, -6, 12], [6, 2, -6, 4]];
const CONSISTENT = [[156], [22, 4], [54, 13, 156], [-13, -3, -22, 4]];
const LUMPED = [[210], [0, 0], [0, 0, 210], [0, 0, 0, 0]];

/** A cantilever of cubic elements with unit stiffness and density. Lumping leaves the slopes without mass. */
export function cantilever(elements, length, lumped) {
  const h = length / elements;
  const assemble = (element, factor) => {
    const [diag, ...lower] = [0, 1, 2, 3].map((k) => new Float64Array(2 * elements - k));
    for (let first = -2; first + 2 < 2 * elements; first += 2) {
      element.forEach((row, i) =>
        row.forEach((x, j) => {
          if (first + j >= 0) (i === j ? diag : lower[i - j - 1])[first + j] += factor * x * h ** ((i % 2) + (j % 2));
        }),
      );
    }
    return banded(diag, lower);
  };
  return [assemble(STIFFNESS, h ** -3), assemble(lumped ? LUMPED : CONSISTENT, h / 420)];
}
