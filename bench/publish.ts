// Writes the recorded results between the marks of docs/benchmarks.md and the README, and draws the README's chart.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { drawChart } from './chart.js';
import type { Outcome, reported } from './harness.js';
import { sciPyVersion } from './scipy.js';
import { duration, inWords, shortError, span } from './words.js';

export const PUBLISHED = ['tridiagonal', 'band', 'dense', 'sparse', 'batch', 'javascript', 'threads', 'memory', 'io'];

type Recording = typeof reported & { machine: string };

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
const fileOf = (suite: string): string => inProject(`.generated/bench/${suite}.json`);

export const forget = (suite: string): void => rmSync(fileOf(suite), { force: true });

export function record(suite: string, recording: Recording): void {
  mkdirSync(dirname(fileOf(suite)), { recursive: true });
  writeFileSync(fileOf(suite), JSON.stringify(recording));
}

export async function describeMachine(): Promise<string> {
  const scipy = await sciPyVersion();
  const peer = scipy ? `SciPy ${scipy.version}${scipy.blas ? ` on ${scipy.blas}` : ''}` : 'no SciPy';
  return `${cpus()[0]?.model.trim()} (${cpus().length} cores in use), Node ${process.versions.node}, ${peer}`;
}

/** Older versions lack `dstevd`, which is often the best call for tridiagonal vectors. */
export async function requireCurrentSciPy(): Promise<void> {
  const [major, minor] = ((await sciPyVersion())?.version ?? '0.0').split('.').map(Number);
  if (major < 2 && minor < 16) throw new Error('publishing needs SciPy 1.16 or later; PYTHON may name an interpreter');
}

function table(header: string[], rows: string[][]): string {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return rows.length === 0 ? '' : `${lines.join('\n')}\n\n`;
}

/** One row for each peer, or a single one if there is none. */
function rowsOf({ job, ours, peers }: Outcome): string[][] {
  if (peers.length === 0) return [[job, duration(ours.ms), '', '', '', shortError(ours.error)]];
  return peers.map(({ name, ms, ratio, error }, k) => [
    ...(k === 0 ? [job, duration(ours.ms)] : ['', '']),
    ...[name, duration(ms), inWords([ratio]), `${shortError(ours.error)}, ${shortError(error)}`],
  ]);
}

const sectionOf = ({ races, figures }: Recording): string =>
  table(['job', 'our time', 'peer', 'its time', 'we are', 'errors'], races.flatMap(rowsOf)) +
  table(
    ['job', 'figure'],
    figures.map(({ job, figure }) => [job, figure]),
  );

/** One row for each headline, with the range over its races. */
function headlines(races: Outcome[], peer: string): string {
  const titles = new Set(races.flatMap(({ headline }) => headline ?? []));
  const rows = [...titles].map((title) => {
    const group = races.filter(({ headline }) => headline === title);
    const ratios = group.flatMap(({ peers }) => peers[0]?.ratio ?? []);
    const times = span(
      group.map(({ ours }) => ours.ms),
      (ms) => duration(ms, 2),
    );
    return [title, `${group.length}`, times, ratios.length > 0 ? inWords(ratios) : 'not raced'];
  });
  return table(['job', 'cases', 'our time', `against ${peer}, we are`], rows);
}

/** Replaces what lies between `<!-- name -->` and `<!-- /name -->`. */
async function fill(path: string, blocks: Record<string, string>): Promise<void> {
  const { format, resolveConfig } = await import('prettier');
  let text = readFileSync(path, 'utf8');
  for (const [name, block] of Object.entries(blocks)) {
    const marks = new RegExp(`(?<=<!-- ${name} -->)[^]*(?=<!-- /${name} -->)`);
    if (!marks.test(text)) throw new Error(`${path} has no place for ${name}`);
    text = text.replace(marks, () => `\n\n${block}\n\n`);
  }
  writeFileSync(path, await format(text, { ...(await resolveConfig(path)), parser: 'markdown' }));
}

export async function publish(): Promise<void> {
  const missing = PUBLISHED.filter((suite) => !existsSync(fileOf(suite)));
  if (missing.length > 0)
    throw new Error(`nothing was published; npm run bench -- --publish ${missing.join(' ')} adds what is missing`);
  const recordings = new Map(
    PUBLISHED.map((suite): [string, Recording] => [suite, JSON.parse(readFileSync(fileOf(suite), 'utf8'))]),
  );
  const [machine, another] = new Set([...recordings.values()].map((recording) => recording.machine));
  if (another) throw new Error(`the suites ran on both ${machine} and ${another}; publish them all again`);
  const racesOf = (...suites: string[]) => suites.flatMap((suite) => recordings.get(suite)?.races ?? []);
  const measured = `Measured on ${machine}.`;
  const sections = [...recordings].map(([suite, recording]) => [suite, sectionOf(recording)]);
  await fill(inProject('docs/benchmarks.md'), { machine: measured, ...Object.fromEntries(sections) });
  const native = headlines(racesOf('tridiagonal', 'band', 'dense', 'sparse', 'batch'), 'SciPy');
  await fill(inProject('README.md'), { speed: `${native}${headlines(racesOf('javascript'), 'ml-matrix')}${measured}` });
  await drawChart(racesOf('tridiagonal', 'javascript'), inProject('docs/speed.png'));
}
