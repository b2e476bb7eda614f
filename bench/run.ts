// npm run bench [-- SUITE…] [--json FILE]. A suite is a file in suites/ that runs when imported.
import { readdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { results } from './harness.js';

const { values, positionals } = parseArgs({ options: { json: { type: 'string' } }, allowPositionals: true });
const known = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) throw new Error(`there is no suite ${unknown}; choose from ${known.join(', ')}`);

const machine = `${cpus()[0]?.model.trim()}, Node ${process.versions.node}`;
console.log(machine);
for (const name of positionals.length > 0 ? positionals : known) {
  console.log(`\n# ${name}\n`);
  await import(`./suites/${name}.js`);
}
if (values.json) writeFileSync(values.json, `${JSON.stringify({ machine, results }, null, 2)}\n`);
