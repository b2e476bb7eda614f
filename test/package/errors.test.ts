// What Node prints for an error that nobody catches.
import { spawnSync } from 'node:child_process';
import { beforeAll, describe, expect, it } from 'vitest';
import { createApp } from './install.js';

let app;
beforeAll(() => void (app = createApp()));

describe.each(['eigensolve', 'eigensolve/js', './node_modules/eigensolve/dist/esm/index.js'])('from %s', (entry) => {
  function printed(call) {
    const program = `import { eig, eigh, tridiagonal } from '${entry}'; ${call};`;
    return spawnSync(process.execPath, ['--input-type=module', '--eval', program], { cwd: app, encoding: 'utf8' })
      .stderr;
  }

  it.each([
    ['eigh([[1, 2], [3, 4]])', /^EigenError: a is not symmetric[^]*at checkHermitian /m],
    ['eig([[1]], { lowets: 1 })', /no option 'lowets'[^]*at (\w+\.)?checkOptions /],
    [
      "eigh(tridiagonal(Array(500).fill(2), Array(499).fill(1)), { lowest: 20, method: 'subspace', maxIterations: 1 })",
      /at conclude [^]*NO_CONVERGENCE[^]*partial: \[Getter\]/,
    ],
  ])('%s prints under 3 kB, with the names of functions', (call, pattern) => {
    const text = printed(call);
    expect(text).toMatch(pattern);
    expect(text.length).toBeLessThan(3000);
  });
});
