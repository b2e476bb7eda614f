#!/usr/bin/env node
import { run } from './run.js';

// A failed write is dealt with where it is made. Without a listener Node would throw it a second time.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
process.exitCode = await run(process.argv.slice(2), process);
