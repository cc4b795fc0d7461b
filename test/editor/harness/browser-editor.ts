import { setTimeout as delay } from 'node:timers/promises';
import { chromium as playwright } from 'playwright-core';
import { installInCodeServer, startCodeServer } from '../../../scripts/editor/code-server';
import type { Profile } from '../../../scripts/editor/profile';
import { chromium } from '../../../scripts/setup/system';
import {
  closingOnFailure,
  type Editor,
  type EditorWindow,
  SUITE_STARTED,
  WINDOW_SIZE,
} from './editor';

/** A broken installation hangs rather than fails. */
const SUITE_LIMIT_MS = 15 * 60 * 1000;

const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

export const browserEditor: Editor = {
  install: installInCodeServer,

  async open(profile, folder) {
    const { url, ...window } = await launch(profile, folder);
    return closingOnFailure(window, async () => {
      await window.page.goto(url.href);
      return window;
    });
  },

  async runSuite(profile, folder, host) {
    const { url, page, close } = await launch(profile, folder);
    const payload = Object.entries(host).map(([key, path]) => [
      key,
      `vscode-remote://${url.host}${encodeURI(path as string)}`,
    ]);
    url.searchParams.set('payload', JSON.stringify(payload));
    try {
      let onExit: (status: number) => void = () => undefined;
      const exit = new Promise<number>((resolve) => (onExit = resolve));
      await page.exposeFunction('codeAutomationExit', onExit);
      await page.exposeFunction('codeAutomationLog', suiteLogger());
      await page.goto(url.href);
      const status = await Promise.race([exit, delay(SUITE_LIMIT_MS, 'late', { ref: false })]);
      if (status === 'late') throw new Error('The suite did not end in time.');
      if (status !== 0) throw new Error(`The extension host ended with status ${status}.`);
    } finally {
      await close();
    }
  },
};

export async function launchBrowser(): Promise<EditorWindow> {
  const browser = await playwright.launch({ executablePath: chromium(), args: OFFLINE_FLAGS });
  const page = await browser.newPage({
    viewport: WINDOW_SIZE,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  return { page, close: () => browser.close() };
}

async function launch(profile: Profile, folder: string): Promise<EditorWindow & { url: URL }> {
  const server = await startCodeServer(profile, { folder });
  const browser = await closingOnFailure({ close: server.stop }, launchBrowser);
  const url = new URL(server.url);
  url.searchParams.set('folder', folder);
  const close = (): Promise<void> => browser.close().finally(server.stop);
  return { url, page: browser.page, close };
}

/** Prints VS Code's errors, and once the suite has started whatever else is logged too. */
function suiteLogger(): (level: string, args: unknown[]) => void {
  let started = false;
  return (level, args) => {
    if (args[0] === SUITE_STARTED) started = true;
    if (started || level === 'error') console.log(...args);
  };
}
