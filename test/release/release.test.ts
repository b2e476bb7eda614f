// A program written against the release keeps working. After a change to the grid, run record.ts on the release.
import { readFileSync } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { deserialize } from 'node:v8';
import * as library from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { describe, expect, test } from 'vitest';
import { run } from '../../src/cli/run.js';
import { RECORDING, type Recording, fingerprintOf, gridOf } from './grid.js';
import { difference, outcomeOf } from './outcome.js';
import { storedMatrices } from './stored-matrices.js';

const { outcomes, groups, stored }: Recording = JSON.parse(readFileSync(RECORDING, 'utf8'));

async function command(args: string[], input: string) {
  let out = '';
  const stdout = new Writable({ write: (chunk, _, done) => ((out += chunk), done()) });
  const stderr = new Writable({ write: (_chunk, _, done) => done() });
  const status = await run(args, { stdin: Readable.from([Buffer.from(input)]), stdout, stderr });
  return { status, out };
}

describe('calls give what the release gave', () => {
  const grid = gridOf(library, command);

  test('the recording has the groups of the grid', () => expect(Object.keys(grid)).toEqual(Object.keys(groups)));

  test.each(Object.keys(grid))('%s', async (group) => {
    const calls = grid[group];
    const [fingerprint, ...positions] = groups[group];
    expect(fingerprintOf(calls), 'the grid has changed since it was recorded').toBe(fingerprint);
    const recorded = new Map(calls.map(({ name }, k) => [name, outcomes[positions[k]]]));
    const faults = [];
    for (const call of calls) {
      const actual = await outcomeOf(call.run, call);
      let expected = recorded.get(call.name);
      // A method that did not serve a call may begin to, and then owes the answer of 'auto'.
      if (call.withoutMethod && expected.error && !actual.error) expected = recorded.get(call.withoutMethod);
      const fault = difference(actual, expected, call.tolerance);
      if (fault) faults.push(`${call.name}: ${fault}`);
    }
    expect(faults).toEqual([]);
  });
});

describe('what the release stored opens whole', () => {
  test.each(Object.entries(storedMatrices(library)))('%s', (name, matrix) => {
    const { json, clone, mtx, csv, npy } = stored[name];
    const copy = deserialize(Buffer.from(clone, 'base64'));
    const [fromJson, fromCsv] = [readMatrix(json), readMatrix(csv)];
    for (const opened of [copy, fromJson, fromCsv, readMatrix(mtx), readMatrix(Buffer.from(npy, 'base64'))]) {
      expect(library.toRows(opened)).toEqual(library.toRows(matrix));
    }
    for (const opened of [copy, fromJson]) {
      expect(opened.kind).toBe(matrix.kind);
      expect(library.svdvals(opened)).toEqual(library.svdvals(matrix));
    }
    for (const { rowLabels, colLabels } of [fromJson, fromCsv]) {
      expect([rowLabels, colLabels]).toEqual([matrix.rowLabels, matrix.colLabels]);
    }
  });
});
