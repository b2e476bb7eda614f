// Writes results so that a failure leaves every existing file as it was.
import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  constants,
  createWriteStream,
  existsSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { UsageError, codeOf, within } from './errors.js';

const BATCH_LENGTH = 1 << 16;

/** Text in pieces, since a large result does not fit in one string. */
export type Text = Iterable<string>;

/** An empty piece, which lets signals be heard while no text comes. */
export const PAUSE = '';

async function* inBatches(text: Text): AsyncGenerator<string> {
  let batch = '';
  for (const piece of text) {
    batch += piece;
    if (batch.length < BATCH_LENGTH && piece !== PAUSE) continue;
    if (batch !== '') yield batch;
    batch = '';
    await setImmediate();
  }
  yield batch;
}

/** A pipe or a device is written in place. */
const isSpecial = (path: string): boolean => existsSync(path) && !statSync(path).isFile();
const targetOf = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

/** Fails before the work, and not after it, if a result would have nowhere to go. */
export function checkOutputs(outputs: string[], inputs: string[]): void {
  const taken = inputs.filter((path) => path !== '-' && !isSpecial(path)).map(targetOf);
  for (const path of outputs) {
    if (existsSync(path) && statSync(path).isDirectory()) throw new Error(`cannot write ${path}: it is a folder`);
    if (isSpecial(path)) continue;
    const target = targetOf(path);
    if (taken.includes(target)) throw new UsageError(`${path} is named twice, and would be overwritten`);
    taken.push(target);
    try {
      accessSync(dirname(target), constants.W_OK);
      if (existsSync(target)) accessSync(target, constants.W_OK);
    } catch (error) {
      throw within(`cannot write ${path}`, error);
    }
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Has `cleanUp` run before a signal ends the process. Gives the function that cancels this. */
function beforeSignal(cleanUp: () => void): () => void {
  const cancel = (): void => SIGNALS.forEach((signal) => process.off(signal, end));
  function end(signal: NodeJS.Signals): void {
    cleanUp();
    cancel();
    process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.on(signal, end);
  return cancel;
}

/** A draft is made at once, so that it cannot come into being after it has been cleaned up. */
async function writeFile(path: string, text: Text, isDraft: boolean): Promise<void> {
  await pipeline(inBatches(text), createWriteStream(path, isDraft ? { fd: openSync(path, 'wx') } : {}));
}

/** Writes each file beside its place, and moves them there once all are whole. */
export async function writeFiles(files: { path: string; text: Text }[]): Promise<void> {
  const drafts: { draft: string; target: string }[] = [];
  const removeDrafts = (): void => drafts.forEach(({ draft }) => rmSync(draft, { force: true }));
  const stopListening = beforeSignal(removeDrafts);
  try {
    for (const { path, text } of files) {
      const target = isSpecial(path) ? undefined : targetOf(path);
      const draft = target ? join(dirname(target), `.eigensolve-${randomUUID()}`) : path;
      if (target) drafts.push({ draft, target });
      await writeFile(draft, text, target !== undefined).catch((error: unknown) => {
        if (codeOf(error) !== 'EPIPE') throw within(`cannot write ${path}`, error);
      });
      if (target && existsSync(target)) chmodSync(draft, statSync(target).mode);
    }
    for (const { draft, target } of drafts) renameSync(draft, target);
  } finally {
    removeDrafts();
    stopListening();
  }
}

/** A reader that has seen enough, such as `head`, is no failure. */
export async function print(text: Text, stream: NodeJS.WritableStream, beforeWrite?: () => void): Promise<void> {
  for await (const batch of inBatches(text)) {
    beforeWrite?.();
    const error = await new Promise((done) => stream.write(batch, done));
    if (codeOf(error) === 'EPIPE') return;
    if (error) throw within('cannot write the result', error);
  }
}
