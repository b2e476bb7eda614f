// Draws the README's chart, time against order for all values of the Legendre matrix, with Chart.js in Chromium.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { launchChromium } from '../test/support/chromium.js';
import type { Comparison } from './harness.js';

const COLOURS = {
  eigensolve: '#0b57d0',
  'our JS path': '#7baaf7',
  'native dsterf': '#c5221f',
  'textbook loop': '#5f6368',
};

function configuration(races: Comparison[]): object {
  const runs = races.flatMap(({ job, ours, peers }) => {
    const order = /^all values, Legendre, n = (\d+)$/.exec(job)?.[1];
    return order ? [{ x: Number(order), timings: { ...peers, eigensolve: ours } }] : [];
  });
  const datasets = Object.entries(COLOURS).map(([label, colour]) => ({
    label,
    // A time with a note is an extrapolation.
    data: runs.flatMap(({ x, timings }) =>
      timings[label] && !timings[label].note ? [{ x, y: timings[label].ms }] : [],
    ),
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: label === 'eigensolve' ? 4 : 2,
    showLine: true,
  }));
  const axis = (text: string): object => ({
    type: 'logarithmic',
    title: { display: true, text },
    ticks: { maxTicksLimit: 7 },
  });
  const title = {
    display: true,
    text: 'All eigenvalues of a symmetric tridiagonal matrix, one thread (lower is better)',
  };
  const scales = { x: axis('order n'), y: axis('milliseconds') };
  return {
    type: 'scatter',
    data: { datasets },
    options: { animation: false, locale: 'en', scales, plugins: { title } },
  };
}

export async function drawChart(races: Comparison[], path: string): Promise<void> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 760, height: 400 }, deviceScaleFactor: 1.5 });
    await page.setContent('<canvas></canvas>');
    await page.addScriptTag({
      path: join(dirname(createRequire(import.meta.url).resolve('chart.js')), 'chart.umd.js'),
    });
    await page.evaluate(`void new Chart(document.querySelector('canvas'), ${JSON.stringify(configuration(races))})`);
    await page.screenshot({ path });
  } finally {
    await browser.close();
  }
}
