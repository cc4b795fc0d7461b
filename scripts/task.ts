/** Runs a task's body. A failure is one message and exit status 1, without a stack trace. */
export function runTask(body: () => Promise<void> | void): void {
  Promise.resolve()
    .then(body)
    .catch((error: unknown) => {
      console.error(messageOf(error));
      process.exitCode = 1;
    });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
