// Writes the results of one suite into its section of docs/benchmarks.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { drawChart } from './chart.js';
import { type Comparison, type Timing, results, short, shortError } from './harness.js';

const page = fileURLToPath(new URL('../docs/benchmarks.md', import.meta.url));

const row = (...cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (header: string[], rows: string[]): string =>
  rows.length === 0 ? '' : `${[row(...header), row(...header.map(() => '---')), ...rows].join('\n')}\n\n`;

function describe({ ms, error, note }: Timing): string {
  const remarks = [error === undefined ? undefined : shortError(error), note].filter(Boolean);
  return remarks.length > 0 ? `${short(ms)} (${remarks.join('; ')})` : short(ms);
}

/** One row for each peer, or a single one if there is none. */
function rowsOf({ job, errorUnit, ours, peers = {}, floors = {} }: Comparison): string[] {
  const title = errorUnit ? `${job}; ${errorUnit}` : job;
  const rivals = Object.entries(peers).flatMap(([name, peer]) => {
    if (!peer) return [];
    const ratio = peer.ms / ours.ms;
    const aim = name in floors ? `${floors[name]}×${ratio < floors[name] ? ', **missed**' : ''}` : '';
    return [[name, describe(peer), `${short(ratio)}×`, aim]];
  });
  if (rivals.length === 0) rivals.push(['', '', '', '']);
  return rivals.map((cells, k) => (k === 0 ? row(title, describe(ours), ...cells) : row('', '', ...cells)));
}

export async function publish(suite: string): Promise<void> {
  const races = results.filter((result) => 'ours' in result);
  const figures = results.filter((result) => 'figure' in result);
  const section =
    `${suite}\n\n` +
    table(
      ['job; unit of the errors', 'our ms (error)', 'peer', 'its ms (error)', 'our speed', 'aim'],
      races.flatMap(rowsOf),
    ) +
    table(
      ['job', 'figure'],
      figures.map(({ job, figure }) => row(job, figure)),
    );
  const sections = readFileSync(page, 'utf8').split(/^### /m);
  const position = sections.findIndex((text) => text.startsWith(`${suite}\n`));
  if (position > 0) sections[position] = section;
  else sections.push(section);
  writeFileSync(page, await format(sections.join('\n### '), { ...(await resolveConfig(page)), parser: 'markdown' }));
  if (suite === 'tridiagonal') await drawChart(races, page.replace('benchmarks.md', 'speed.png'));
}
