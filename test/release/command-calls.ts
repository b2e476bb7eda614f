// The command's flags: its exit status, and what it prints on standard output.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Grid, callsOf } from './call.js';

export type Command = (args: string[], input: string) => Promise<{ status: number; out: string }>;

const SYMMETRIC = '4,1,2\n1,3,0.5\n2,0.5,1';
const GENERAL = '[[1, 2, 0], [-3, 1, 1], [0.5, 1, 4]]';
const MASS = '2,0,0\n0,1,0\n0,0,3';

/** In a line, MASS stands for a file that holds that matrix. */
const LINES: [input: string, lines: string[]][] = [
  [SYMMETRIC, ['', '--format csv --vectors', '--count-below 3', '--unknown', '--lowest 4', '--lowest 1 --highest 1']],
  [
    SYMMETRIC,
    [
      '--vectors',
      '--lowest 2',
      '--highest 1 --vectors',
      '--between -1 3',
      '--slice 1 2',
      '--nearest 1 --to 3',
      '--b MASS --vectors',
      '--svd',
      '--method jacobi --max-iterations 50',
      '--method qr',
      '--method lanczos --lowest 1',
      '--method bisection --tolerance 0',
    ].map((line) => `${line} --format json`),
  ],
  [GENERAL, ['--format csv', '--lowest 1']],
  [
    GENERAL,
    ['--left', '--no-balance', '--largest 1', '--rightmost 1', '--nearest 1 --to -1+2i', '--b MASS'].map(
      (line) => `${line} --format json`,
    ),
  ],
  ['3 1\n1 4\n2 0', ['--vectors --format json', '--tridiagonal --format json', '--bidiagonal --format json']],
  ['1,2\n3,x', ['']],
];

const NUMBER = /-?\d+\.?\d*(e[-+]?\d+)?/g;

/** Text is parted into its numbers and the rest. The width of a column follows the digits, so blanks count as one. */
function parse(out: string): object {
  if (out.startsWith('{')) return JSON.parse(out);
  return { text: out.replace(NUMBER, '#').replace(/ +/g, ' '), numbers: (out.match(NUMBER) ?? []).map(Number) };
}

async function runLine(command: Command, line: string, input: string) {
  const folder = mkdtempSync(join(tmpdir(), 'eigensolve-release-'));
  try {
    const mass = join(folder, 'mass.csv');
    writeFileSync(mass, MASS);
    const args = (line.match(/\S+/g) ?? []).map((arg) => (arg === 'MASS' ? mass : arg));
    const { status, out } = await command(args, input);
    return { status, out: parse(out) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function commandCalls(command: Command): Grid {
  const runs = LINES.flatMap(([input, lines]) =>
    lines.map((line) => [`${JSON.stringify(input)} ${line}`, () => runLine(command, line, input)]),
  );
  return { 'the command': callsOf(Object.fromEntries(runs)) };
}
