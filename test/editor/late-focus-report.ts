import type { Locator } from 'playwright-core';
import type { Workbench } from './harness/workbench';

/**
 * Clicks something in a webview that moves the focus out of it, and holds back VS Code's report that
 * the webview got the focus until then. By chance, about one click in a hundred goes that way.
 */
export async function clickWithLateFocusReport(workbench: Workbench, target: Locator) {
  const host = workbench.webviewHost();
  await host.locator('html').evaluate(holdFocusReport);
  await target.focus();
  await host.locator('html[data-focus-report=held]').waitFor();
  await target.click();
  await host.locator('html[data-focus-report=sent]').waitFor();
}

/** Runs in VS Code's own frame around the webview, which looks for the focus every 250 ms. */
async function holdFocusReport({ dataset }: HTMLElement): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, 300));
  const ports = MessagePort.prototype as { postMessage: (...args: unknown[]) => void };
  const post = ports.postMessage;
  const held: (() => void)[] = [];
  const timer = setInterval(() => document.hasFocus() || held.pop()?.());
  ports.postMessage = function (...args) {
    if (!document.hasFocus()) held.pop()?.();
    if ((args[0] as { channel?: string }).channel !== 'did-focus') return post.apply(this, args);
    dataset.focusReport = 'held';
    held.push(() => {
      clearInterval(timer);
      ports.postMessage = post;
      post.apply(this, args);
      dataset.focusReport = 'sent';
    });
  };
}
