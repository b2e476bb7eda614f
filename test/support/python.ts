import { spawnSync } from 'node:child_process';

/** A Python that has SciPy, if there is one. PYTHON may name it. */
export const python = [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
  (command) => command && spawnSync(command, ['-c', 'import scipy']).status === 0,
);
