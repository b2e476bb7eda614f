// npx tsx test/release/record.ts FOLDER. Runs the grid on the built release in FOLDER, and writes recording.json.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { serialize } from 'node:v8';
import { RECORDING, type Recording, fingerprintOf, gridOf } from './grid.js';
import { type Outcome, difference, outcomeOf } from './outcome.js';
import { storedMatrices } from './stored-matrices.js';

const folder = process.argv[2];
if (!folder) throw new Error('name the folder of a built copy of the release');
const load = createRequire(resolve(folder, 'package.json'));
const library = load('eigensolve');
const { writeMatrix } = load('eigensolve/io');
const program = resolve(folder, load('./package.json').bin.eigensolve);

async function command(args: string[], input: string) {
  const { status, stdout } = spawnSync(process.execPath, [program, ...args], { input, encoding: 'utf8' });
  return { status, out: stdout };
}

const recording: Recording = { outcomes: [], groups: {}, stored: {} };

/** Sharing an outcome uses up at most a tenth of a call's tolerance. */
function positionOf(outcome: Outcome, tolerance: number): number {
  const covers = (x: Outcome, y: Outcome) => !difference(x, y, tolerance / 10);
  const position = recording.outcomes.findIndex((other) => covers(outcome, other) && covers(other, outcome));
  return position >= 0 ? position : recording.outcomes.push(outcome) - 1;
}

for (const [group, calls] of Object.entries(gridOf(library, command))) {
  const positions = [];
  for (const call of calls) positions.push(positionOf(await outcomeOf(call.run, call), call.tolerance));
  recording.groups[group] = [fingerprintOf(calls), ...positions];
}
for (const [name, matrix] of Object.entries(storedMatrices(library))) {
  recording.stored[name] = {
    json: JSON.stringify(matrix),
    clone: serialize(matrix).toString('base64'),
    mtx: writeMatrix(matrix, 'mtx'),
    csv: writeMatrix(matrix, 'csv'),
    npy: Buffer.from(writeMatrix(matrix, 'npy')).toString('base64'),
  };
}
writeFileSync(RECORDING, `${JSON.stringify(recording)}\n`);
