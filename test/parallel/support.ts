// Runs the tasks of a shared job one after another on this thread, with crossovers low enough for small matrices.
import { parallelCrossovers } from '../../src/parallel/crossovers.js';
import { Fork } from '../../src/parallel/protocol.js';
import { TASKS } from '../../src/parallel/worker/tasks.js';
import { structured } from '../band/support.js';
import { withCrossovers } from '../support/expect.js';

const LOW = { rows: 20, sliceOrder: 0, sliceValues: 1, sliceCost: 1 };

/** The result, and the tasks that it took. */
export function shared(verb, a, options = {}, threads = 3) {
  const tasks = [];
  const run = (step) => {
    if (step instanceof Fork) return run({ ...step.join, owned: step.parts.map(run) });
    const { name, input, owned } = structuredClone(step);
    tasks.push(step);
    const answer = TASKS[name](input, owned, () => {});
    return answer instanceof Fork ? run(answer) : answer;
  };
  const first = { name: 'runCall', input: { verb, options, threads }, owned: [a] };
  const result = withCrossovers(parallelCrossovers, LOW, () => structured(() => run(first)));
  return { result, named: (name) => tasks.filter((task) => task.name === name) };
}

export const bits = (values) => Buffer.from(values.buffer, values.byteOffset, values.byteLength).toString('hex');
