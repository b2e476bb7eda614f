// The complex plane, with eigenvalues over Gershgorin's discs or the pseudospectrum.
import { COLOURS, axis, dots, draw, formatComplex, scatterChart, spread } from '../charts.js';
import { paintRegions } from './pseudospectrum.js';

const MOST_DISCS = 200;
const MOST_VALUES = 2000;

function paintDiscs({ ctx, scales: { x, y } }, discs) {
  ctx.save();
  ctx.fillStyle = `rgb(36 86 201 / ${Math.max(0.005, Math.min(0.09, 0.6 / discs.length))})`;
  ctx.strokeStyle = 'rgb(36 86 201 / 0.4)';
  for (const { re, im, radius } of discs) {
    const [left, top] = [x.getPixelForValue(re), y.getPixelForValue(im)];
    ctx.beginPath();
    ctx.ellipse(left, top, x.getPixelForValue(re + radius) - left, top - y.getPixelForValue(im + radius), 0, 0, 7);
    ctx.fill();
    ctx.stroke();
  }
  ctx.restore();
}

/** Sets the axes around the discs and points, with equal units on both. */
function frame(chart, circles) {
  const { width, height } = chart.chartArea;
  const [x, y] = ['re', 'im'].map((part) => {
    const low = Math.min(...circles.map((circle) => circle[part] - circle.radius));
    const high = Math.max(...circles.map((circle) => circle[part] + circle.radius));
    return { middle: low / 2 + high / 2, reach: high / 2 - low / 2 };
  });
  const least = 1e-6 * Math.max(Math.abs(x.middle), Math.abs(y.middle));
  const reach = 1.08 * Math.max(x.reach, (y.reach * width) / height, least) || 1;
  Object.assign(chart.options.scales.x, { min: x.middle - reach, max: x.middle + reach });
  const rise = (reach * height) / width;
  Object.assign(chart.options.scales.y, { min: y.middle - rise, max: y.middle + rise });
}

const boundsOf = ({ min, max }) => ({ min, max });

/** `choose(k)` is called for a click on value k. */
export function createPlane(canvas, choose) {
  let discs = [];
  let regions;
  let circles = [];
  const onClick = (_, [hit]) => hit?.datasetIndex === 1 && choose(chart.data.datasets[1].data[hit.index].k);
  const painter = {
    id: 'backdrop',
    beforeDatasetsDraw: (target) => (regions ? paintRegions(target, regions) : paintDiscs(target, discs)),
  };
  const ticks = { includeBounds: false, callback: (x) => formatComplex(x, 0, 8) };
  const options = { onClick, onResize: () => requestAnimationFrame(fit) };
  const chart = scatterChart(canvas, axis('Re λ', { ticks }), axis('Im λ', { ticks }), options, [painter]);
  function fit() {
    // The first pass sets the ticks, whose widths change the room for the second.
    for (let pass = 0; pass < 2 && circles.length > 0 && chart.width > 0; pass++) {
      frame(chart, circles);
      chart.update();
    }
  }
  const pointAt = ({ re, im }, k) => ({ x: re[k], y: im?.[k] ?? 0, k });
  return {
    /** Returns a caption. */
    show(values, { centers, radii, groups }) {
      regions = undefined;
      discs = spread(radii.length, MOST_DISCS).map((k) => ({ re: centers.re[k], im: centers.im[k], radius: radii[k] }));
      const points = spread(values.re.length, MOST_VALUES).map((k) => pointAt(values, k));
      circles = [...discs, ...points.map(({ x, y }) => ({ re: x, im: y, radius: 0 }))];
      draw(chart, [dots([], COLOURS[1], 6), dots(points, COLOURS[0], points.length > 100 ? 2 : 4)]);
      fit();
      const thinned =
        discs.length < radii.length ? ` ${discs.length} discs and ${points.length} values are drawn.` : '';
      const counts = groups.length > 6 ? '' : `, holding ${groups.map(({ count }) => count).join(' + ')} values`;
      return `Gershgorin's discs form ${groups.length} ${groups.length === 1 ? 'group' : 'groups'}${counts}.${thinned}`;
    },
    /** The `min` and `max` of each axis. */
    view: () => ({ x: boundsOf(chart.scales.x), y: boundsOf(chart.scales.y) }),
    showRegions(found) {
      regions = found;
      chart.update();
    },
    mark(values, k) {
      chart.data.datasets[0].data = [pointAt(values, k)];
      chart.update();
    },
  };
}
