// npm run bench [-- SUITE…] [--publish]. A suite is a file in suites/ that runs when imported, in a process of its own.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({ options: { publish: { type: 'boolean' } }, allowPositionals: true });
const files = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
const known = ['tridiagonal', ...files.filter((name) => name !== 'tridiagonal')];
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) throw new Error(`there is no suite ${unknown}; choose from ${known.join(', ')}`);

if (positionals.length === 1) {
  const [name] = positionals;
  console.log(`\n# ${name}: ${cpus()[0]?.model.trim()}, Node ${process.versions.node}\n`);
  await import(`./suites/${name}.js`);
  if (values.publish) await (await import('./publish.js')).publish(name);
} else {
  for (const name of positionals.length > 0 ? positionals : known) {
    const command = [...process.execArgv, process.argv[1], name, ...(values.publish ? ['--publish'] : [])];
    if (spawnSync(process.execPath, command, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}
