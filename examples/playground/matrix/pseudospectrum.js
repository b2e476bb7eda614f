// The regions of the plane where a small change in the matrix could put an eigenvalue.
import { contours } from 'd3-contour';

/** Each point of the grid costs O(n²), after a Schur form. */
export const MOST_ORDER = 300;
const POINTS = 80;
const MOST_LEVELS = 8;

/** The centres of equal cells, which is where d3-contour takes its samples to be. */
const centres = ({ min, max }) => Array.from({ length: POINTS }, (_, k) => min + ((k + 0.5) / POINTS) * (max - min));

/** Regions, widest first, each with the `exponent` of the change that reaches it and the `rings` of [re, im] round it. */
export async function findRegions(pool, matrix, { x, y }, control) {
  const { data } = await pool.pseudospectrum(matrix, { re: centres(x), im: centres(y), ...control });
  const digits = Array.from(data, (distance) => -Math.log10(Math.max(distance, Number.MIN_VALUE)));
  const first = Math.floor(Math.min(...digits)) + 1;
  const levels = Array.from({ length: MOST_LEVELS }, (_, k) => first + k);
  const along = ({ min, max }, cells) => min + (cells / POINTS) * (max - min);
  return contours()
    .size([POINTS, POINTS])
    .thresholds(levels)(digits)
    .filter(({ coordinates }) => coordinates.length > 0)
    .map(({ value, coordinates }) => ({
      exponent: -value,
      rings: coordinates.flat().map((ring) => ring.map(([i, j]) => [along(x, i), along(y, j)])),
    }));
}

export function paintRegions({ ctx, chartArea, scales: { x, y } }, regions) {
  ctx.save();
  ctx.beginPath();
  ctx.rect(chartArea.left, chartArea.top, chartArea.width, chartArea.height);
  ctx.clip();
  ctx.fillStyle = 'rgb(230 130 0 / 0.16)';
  ctx.strokeStyle = 'rgb(160 85 0 / 0.7)';
  for (const { rings } of regions) {
    const path = new Path2D();
    for (const ring of rings) {
      ring.forEach(([re, im], k) =>
        path[k === 0 ? 'moveTo' : 'lineTo'](x.getPixelForValue(re), y.getPixelForValue(im)),
      );
    }
    ctx.fill(path, 'evenodd');
    ctx.stroke(path);
  }
  ctx.restore();
}

export function describeRegions(regions) {
  if (regions.length === 0) return 'The pseudospectrum has no contour on this grid.';
  const sizes = regions.map(({ exponent }) => `1e${exponent}`).join(', ');
  return `A change in the matrix of this norm can put an eigenvalue anywhere within a contour, from the outside in: ${sizes}.`;
}
