import { setTimeout as delay } from 'node:timers/promises';

const LIMIT_MS = 45_000;
const PAUSE_MS = 100;

/** Repeats `check` until it stops throwing, and returns its result. In the end its error is thrown. */
export async function eventually<T>(check: () => T | PromiseLike<T>): Promise<T> {
  const deadline = Date.now() + LIMIT_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(PAUSE_MS);
    }
  }
}
