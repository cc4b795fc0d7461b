import type { Page } from 'playwright-core';
import type { Profile } from '../../../scripts/editor/profile';

export interface EditorWindow {
  page: Page;
  close(): Promise<void>;
}

/** An extension under development, and its module whose `run()` the extension host calls. */
export interface SuiteHost {
  extensionDevelopmentPath: string;
  extensionTestsPath: string;
}

/** A real VS Code: the desktop application, or code-server in a headless browser. */
export interface Editor {
  install(vsix: string, extensions: string): void;
  open(profile: Profile, folder: string): Promise<EditorWindow>;
  runSuite(profile: Profile, folder: string, host: SuiteHost): Promise<void>;
}

export const SUITE_STARTED = 'The suite is running in VS Code.';

export const WINDOW_SIZE = { width: 1440, height: 900 };

export async function closingOnFailure<T>(
  opened: Pick<EditorWindow, 'close'>,
  next: () => Promise<T>,
): Promise<T> {
  try {
    return await next();
  } catch (error) {
    await opened.close();
    throw error;
  }
}
