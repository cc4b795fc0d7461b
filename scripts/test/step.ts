import { messageOf } from '../task';
import type { Outcome } from './outcomes';

/** Runs one step of a longer job. An exception becomes a failed outcome, so that the job goes on. */
export async function step(
  title: string,
  body: () => Promise<Outcome[]> | Outcome[],
): Promise<Outcome[]> {
  try {
    return await body();
  } catch (cause) {
    const error = messageOf(cause);
    console.error(`${title}: ${error}`);
    return [{ title, state: 'failed', error }];
  }
}

/** A step that is not a test, so it is counted only when it fails. */
export function preparation(title: string, body: () => unknown): Promise<Outcome[]> {
  return step(title, async () => {
    await body();
    return [];
  });
}
