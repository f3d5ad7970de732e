import type { HostMessage, PageMessage } from '../protocol';
import type { Host } from './host';

interface VsCodeApi {
  postMessage(message: PageMessage): void;
  getState(): unknown;
  setState(state: object): void;
}

declare const acquireVsCodeApi: (() => VsCodeApi) | undefined;

/** Undefined outside VS Code. */
export function findEditorHost(): Host | undefined {
  if (typeof acquireVsCodeApi === 'undefined') return undefined;
  const api = acquireVsCodeApi();
  return {
    hasEditor: true,
    connect(listener) {
      window.addEventListener('message', (event: MessageEvent<HostMessage>) => {
        // VS Code's own frame, which relays the extension's messages, shares the page's origin.
        if (event.origin === window.origin) listener.onMessage(event.data);
      });
      api.postMessage({ type: 'ready' });
    },
    post: (message) => api.postMessage(message),
    loadState: () => api.getState(),
    saveState: (state) => api.setState(state),
  };
}
