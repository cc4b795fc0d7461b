import { join } from 'node:path';

export const root = join(__dirname, '..');
export const dist = join(root, 'dist');

/** A path in the ignored folder that holds everything the scripts download or generate. */
export function cachePath(...parts: string[]): string {
  return join(root, '.cache', ...parts);
}
