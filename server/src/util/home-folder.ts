import { homedir } from 'node:os';

/** The user's home folder. Some containers run as a user that has none. */
export function homeFolder(): string | undefined {
  try {
    return homedir() || undefined;
  } catch {
    return undefined;
  }
}
