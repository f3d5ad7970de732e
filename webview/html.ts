/** The preview page's HTML, for both of its hosts. Imports nothing, so that any layer may use it. */

export interface PageSources {
  /** A fresh random value, in base64 or hexadecimal. Only what carries it may load. */
  readonly nonce: string;
  /** Where the page finds dist/webview/page.js and page.css. */
  readonly scriptUrl: string;
  readonly styleUrl: string;
  /** The text of dist/webview/worker.js. It rides in the HTML, so the page needs no fetch. */
  readonly workerSource: string;
  /** The one address prefix that the page may connect to. VS Code's webview needs none. */
  readonly connectUrl?: string;
}

export const WORKER_SOURCE_ID = 'worker-source';

export function pageHtml(sources: PageSources): string {
  const nonce = escapeAttribute(sources.nonce);
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${escapeAttribute(policyOf(sources))}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Terrain preview</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" nonce="${nonce}" href="${escapeAttribute(sources.styleUrl)}" />
  </head>
  <body>
    <script type="application/json" id="${WORKER_SOURCE_ID}">${inertJson(sources.workerSource)}</script>
    <script nonce="${nonce}" src="${escapeAttribute(sources.scriptUrl)}"></script>
  </body>
</html>
`;
}

/** Workers inherit this policy. They need `unsafe-eval` because Luau is compiled to JavaScript. */
function policyOf({ nonce, connectUrl }: PageSources): string {
  return [
    "default-src 'none'",
    `script-src 'nonce-${nonce}' 'unsafe-eval'`,
    `style-src 'nonce-${nonce}'`,
    'worker-src blob:',
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    ...(connectUrl === undefined ? [] : [`connect-src ${connectUrl}`]),
  ].join('; ');
}

function escapeAttribute(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
}

/** Without a `<`, no text can close its script element. */
function inertJson(text: string): string {
  return JSON.stringify(text).replaceAll('<', '\\u003c');
}
