/** Judging one suspect can take a pass over the file, so only a limit on them keeps time linear. */
export const MOST_SUSPECTS = 500;

export function firstSuspects<T>(suspects: readonly T[]): readonly T[] {
  return suspects.slice(0, MOST_SUSPECTS);
}
