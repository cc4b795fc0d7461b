/** The webview's line to the extension. Nothing else touches VS Code's API. */
import type { FromWebview, SavedState, ToWebview } from '../preview/messages';

const api = acquireVsCodeApi();

export function send(message: FromWebview): void {
  api.postMessage(message);
}

export function onMessage(receive: (message: ToWebview) => void): void {
  window.addEventListener('message', (event: MessageEvent<ToWebview>) => {
    // The page's scripts can post to this window too, but their origin is opaque.
    if (event.origin === window.origin) receive(event.data);
  });
}

export function savedState(): SavedState | undefined {
  return api.getState() as SavedState | undefined;
}

export function saveState(state: SavedState): void {
  api.setState(state);
}
