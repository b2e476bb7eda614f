// npm run bench [-- SUITE…] [--publish]. A suite is a file in suites/ that runs when imported, in a process of its own.
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { reported } from './harness.js';
import { PUBLISHED, describeMachine, forget, publish, record, requireCurrentSciPy } from './publish.js';
import { closeSciPy } from './scipy.js';

const FOR_DEVELOPERS = ['planner', 'crossovers', 'release', 'internals'];

const options = { publish: { type: 'boolean' }, record: { type: 'boolean' } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const known = values.publish ? PUBLISHED : [...PUBLISHED, ...FOR_DEVELOPERS];
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) throw new Error(`cannot run ${unknown}; choose from ${known.join(', ')}`);

async function runHere(suite: string): Promise<void> {
  const [machine, start] = [await describeMachine(), performance.now()];
  console.log(`\n# ${suite}: ${machine}\n`);
  await import(`./suites/${suite}.js`);
  console.log(`\n${suite} took ${Math.round((performance.now() - start) / 1000)} s`);
  if (values.record && !process.exitCode) record(suite, { machine, ...reported });
}

function runApart(suite: string): void {
  // Published tables have every job, and no other version of this library.
  const env = values.publish ? { ...process.env, RACE: '', RELEASE: '' } : process.env;
  const command = [...process.execArgv, process.argv[1], suite, ...(values.publish ? ['--record'] : [])];
  if (spawnSync(process.execPath, command, { env, stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}

try {
  const suites = positionals.length > 0 ? positionals : PUBLISHED;
  if (values.publish) {
    await requireCurrentSciPy();
    suites.forEach(forget);
    suites.forEach(runApart);
    await publish();
  } else if (suites.length === 1) await runHere(suites[0]);
  else suites.forEach(runApart);
} finally {
  closeSciPy();
}
