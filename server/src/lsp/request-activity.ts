import { setImmediate as nextTurn, setTimeout as delay } from 'node:timers/promises';

/** Long enough for a burst of edits, and the request that follows an edit, to arrive. */
const ARRIVAL_MS = 1;
/** Reading a message takes a few turns of the event loop. */
const TURNS_PER_MESSAGE = 4;
/** One answer often brings the next request: the details of a completion, or a signature. */
const FOLLOW_UP_MS = 30;
const LONGEST_WAIT_MS = 1000;

/** Tracks the requests that a user is waiting for, so that background work can let them go first. */
export class RequestActivity {
  private lastActiveAt = -Infinity;

  async during<Result>(answer: () => Promise<Result>): Promise<Result> {
    this.lastActiveAt = performance.now();
    try {
      return await answer();
    } finally {
      this.lastActiveAt = performance.now();
    }
  }

  /** Resolves when no request has begun or ended for a moment, or after a second at most. */
  async waitUntilIdle(): Promise<void> {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    do {
      await delay(this.isBusy ? FOLLOW_UP_MS / 3 : ARRIVAL_MS);
      await this.yieldToMessages();
    } while (this.isBusy && performance.now() < deadline);
  }

  /** Lets an edit or a request that has arrived be handled. */
  async yieldToMessages(): Promise<void> {
    for (let turn = 0; turn < TURNS_PER_MESSAGE; turn++) await nextTurn();
  }

  private get isBusy(): boolean {
    return performance.now() < this.lastActiveAt + FOLLOW_UP_MS;
  }
}
