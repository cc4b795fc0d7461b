import { ChildProcess } from 'node:child_process';

/** The suite shares the extension host with the extension, so the server is a child of this process. */
export function serverProcess(): ChildProcess | undefined {
  const handles = (process as unknown as { _getActiveHandles(): unknown[] })._getActiveHandles();
  return handles
    .filter((handle) => handle instanceof ChildProcess)
    .find(
      ({ spawnargs, killed }) =>
        !killed && spawnargs.some((arg) => /mako-plim.*launcher\.js$/.test(arg)),
    );
}
