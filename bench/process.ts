// Figures that need a process of their own: peak memory and start-up time.
import { execFileSync } from 'node:child_process';
import { median } from './harness.js';

/** A process inherits the peak memory of the one that starts it, so this small one stands in between. */
const RELAY =
  "require('node:child_process').execFileSync(process.execPath, process.argv.slice(1), { stdio: 'inherit' })";

function run(source: string, relay: string[] = []): string {
  const cwd = new URL('..', import.meta.url);
  return execFileSync(process.execPath, [...relay, '--input-type=module', '--eval', source], { cwd, encoding: 'utf8' });
}

/** Runs an ES module, which may import 'eigensolve', and returns what it prints. */
export function inNewProcess(source: string): string {
  return run(source, ['--eval', RELAY, '--']);
}

/** The median time by which a process that runs `source` outlasts an empty one. */
export function startupMs(source: string): number {
  const time = (text: string): number => {
    const start = performance.now();
    run(text);
    return performance.now() - start;
  };
  return median(Array.from({ length: 21 }, () => time(source) - time(';')));
}
