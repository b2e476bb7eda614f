import { type Reply, buffersIn } from '../protocol.js';

export function send(reply: Reply): void {
  (self as unknown as Worker).postMessage(reply, buffersIn(reply));
}
