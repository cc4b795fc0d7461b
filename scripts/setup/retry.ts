import { messageOf } from '../task';

const PAUSES_MS = [2000, 15_000];

/** Downloads fail now and then, so `attempt` gets three tries. The last failure is thrown. */
export function withRetries<T>(attempt: () => T): T {
  for (const pause of PAUSES_MS) {
    try {
      return attempt();
    } catch (error) {
      console.error(`${messageOf(error)}\nTrying again.`);
      sleep(pause);
    }
  }
  return attempt();
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
