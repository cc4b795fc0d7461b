/** A file or folder that was left unread, so that some answers may be incomplete. */
export interface Skipped {
  readonly path: string;
  readonly kind: 'file' | 'folder';
  /** Follows the path in a message: `permission denied`. */
  readonly reason: string;
}

/** `name` is the path as the user should see it. */
export function describeSkipped({ kind, reason }: Skipped, name: string): string {
  return kind === 'folder'
    ? `cannot read the folder ${name}: ${reason}. List it under "exclude" if it holds no templates.`
    : `skipped ${name}: ${reason}`;
}
