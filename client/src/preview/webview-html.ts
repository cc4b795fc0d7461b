import { randomUUID } from 'node:crypto';
import type { PaneOptions, Bootstrap, Permissions } from './messages';

export interface WebviewParts {
  /** `Webview.cspSource`: where `script` and `style` come from. */
  ownSource: string;
  script: string;
  style: string;
  /** The code that runs beside the page. A sandboxed frame cannot load it from an address. */
  frameCode: string;
}

/**
 * The page's frame inherits the webview's content security policy and can only narrow it. So the
 * webview's is the page's plus the extension's own files, and it is written anew when permissions change.
 */
export function webviewHtml(
  parts: WebviewParts,
  options: PaneOptions,
  permissions: Permissions,
): string {
  const nonce = randomUUID();
  const frameHtml =
    `<!DOCTYPE html>${policy(permissions, nonce)}` +
    `<script nonce="${nonce}">${parts.frameCode}</script>`;
  const bootstrap: Bootstrap = { options, permissions, frameHtml };
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    ${policy(permissions, nonce, parts.ownSource)}
    <link rel="stylesheet" href="${parts.style}">
  </head>
  <body>
    <script type="application/json" id="bootstrap">${JSON.stringify(bootstrap).replaceAll('<', '\\u003c')}</script>
    <script nonce="${nonce}" src="${parts.script}"></script>
  </body>
</html>`;
}

function policy({ scripts, remote }: Permissions, nonce: string, ownSource = ''): string {
  const sources = `blob: data: ${remote ? 'https: http:' : ''}`;
  const directives = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src 'unsafe-inline' ${sources} ${ownSource}`,
    ...['img', 'font', 'media'].map((kind) => `${kind}-src ${sources}`),
    scripts
      ? `script-src 'unsafe-inline' 'unsafe-eval' ${sources} ${ownSource}`
      : `script-src 'nonce-${nonce}'`,
    ...(scripts ? [`connect-src ${sources}`] : []),
  ];
  return `<meta http-equiv="Content-Security-Policy" content="${directives.join('; ')}">`;
}
