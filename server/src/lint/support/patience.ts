/** Judging one suspect can take a pass over the file, so only a limit on them keeps time linear. */
export const MOST_SUSPECTS = 500;

export function firstSuspects<T>(suspects: readonly T[]): readonly T[] {
  return suspects.slice(0, MOST_SUSPECTS);
}

/** Each template of a long chain would otherwise read all the rest of it. Past these, a rule cannot tell. */
export const MOST_LINKS = 30;
