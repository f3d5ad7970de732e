import type { HostMessage, PageMessage } from '../protocol';

/** What the page lives in: VS Code's webview, or a browser served by `voxlens preview`. */
export interface Host {
  /** Without an editor there is nothing to follow or lock, and the page shows source itself. */
  readonly hasEditor: boolean;
  connect(listener: HostListener): void;
  post(message: PageMessage): void;
  /** What `saveState` was last given, before the page was hidden or reloaded. */
  loadState(): unknown;
  saveState(state: object): void;
}

export interface HostListener {
  onMessage(message: HostMessage): void;
  /** The host could not do what was asked, or is gone. */
  onProblem(text: string): void;
}
