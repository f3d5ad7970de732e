import type { PageMessage, PreviewSettings } from '../../../webview/protocol';

declare global {
  var posted: PageMessage[];
}

export const SETTINGS: PreviewSettings = {
  timeoutSeconds: 80,
  virtualSeconds: 600,
  memoryMegabytes: 1024,
  dataStoreFailureRate: 0,
};

/** Runs in the page before its own script, and makes it believe that it is in VS Code. */
export function standInForVsCode() {
  globalThis.posted = [];
  const api = {
    postMessage(message: PageMessage) {
      posted.push(message);
    },
    getState() {
      return JSON.parse(localStorage.state ?? 'null');
    },
    setState(state: object) {
      localStorage.state = JSON.stringify(state);
    },
  };
  Object.assign(window, {
    acquireVsCodeApi() {
      return api;
    },
  });
}
