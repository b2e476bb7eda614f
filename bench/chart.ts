// Draws the README's chart, time against order for all values of the Legendre matrix, with Chart.js in Chromium.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Outcome } from './harness.js';

const COLOURS = {
  eigensolve: '#0b57d0',
  'eigensolve/js': '#7baaf7',
  'LAPACK dsterf': '#c5221f',
  'textbook loop': '#5f6368',
};

function configuration(races: Outcome[]): object {
  const times = new Map(Object.keys(COLOURS).map((label) => [label, new Map<number, number>()]));
  for (const { job, ours, peers } of races) {
    const order = Number(/^all values, Legendre, n = ([\d,]+)$/.exec(job)?.[1].replaceAll(',', ''));
    for (const { name, ms } of order ? [ours, ...peers] : []) {
      const curve = times.get(name);
      if (curve && !curve.has(order)) curve.set(order, ms);
    }
  }
  const datasets = Object.entries(COLOURS).map(([label, colour]) => ({
    label,
    data: [...(times.get(label) ?? [])].map(([x, y]) => ({ x, y })),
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
    text: 'All eigenvalues of Legendre’s tridiagonal matrix, one thread (lower is better)',
  };
  const scales = { x: axis('order n'), y: axis('milliseconds') };
  return {
    type: 'scatter',
    data: { datasets },
    options: { animation: false, locale: 'en', scales, plugins: { title } },
  };
}

export async function drawChart(races: Outcome[], path: string): Promise<void> {
  const { launchChromium } = await import('../test/support/chromium.js');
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
