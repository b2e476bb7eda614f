// What the charts share.
import Chart from 'chart.js/auto';

export const COLOURS = ['#2456c9', '#d1495b', '#00897b', '#c77700', '#7b4fc4', '#0b87b5'];

Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.plugins.legend.display = false;
Chart.defaults.plugins.legend.labels.boxHeight = 1;

export const axis = (text, more) => ({ title: { display: true, text }, ticks: { includeBounds: false }, ...more });

export const scatterChart = (canvas, x, y, options = {}, plugins = []) =>
  new Chart(canvas, { type: 'scatter', data: { datasets: [] }, options: { scales: { x, y }, ...options }, plugins });

export function draw(chart, datasets) {
  chart.data.datasets = datasets;
  chart.update();
}

export const curve = (data, colour, more) => ({
  data,
  showLine: true,
  pointRadius: 0,
  borderWidth: 1.5,
  borderColor: colour,
  backgroundColor: colour,
  ...more,
});

export const dots = (data, colour, pointRadius = 4) => ({ data, pointRadius, borderWidth: 0, backgroundColor: colour });

/** Up to `most` positions below `length`, evenly spread, with both ends. */
export function spread(length, most) {
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, k) => Math.round((k * (length - 1)) / Math.max(1, count - 1)));
}

export function formatComplex(re, im = 0, digits = 4) {
  const show = (x) => String(Number(x.toPrecision(digits))).replace(/^-/, '−');
  return im === 0 ? show(re) : `${show(re)} ${im < 0 ? '−' : '+'} ${show(Math.abs(im))}i`;
}
