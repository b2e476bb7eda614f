import { toRows } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { expect, test } from 'vitest';
import { fixture } from './fixtures.js';

const STORED = fixture('release-0.1.0.jsonl')
  .toString()
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(STORED)('what 0.1.0 stored opens whole: $name', ({ rows, rowLabels, colLabels, json, csv, mtx, npy }) => {
  for (const file of [json, csv, mtx, npy && Buffer.from(npy, 'base64')].filter(Boolean))
    expect(toRows(readMatrix(file))).toEqual(rows);
  for (const matrix of [readMatrix(json), readMatrix(csv)])
    expect([matrix.rowLabels, matrix.colLabels]).toEqual([rowLabels, colLabels]);
});
