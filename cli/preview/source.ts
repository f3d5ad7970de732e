import type { HostMessage, PageMessage } from '../../webview/protocol';

export type SliderEdit = Extract<PageMessage, { type: 'edit' }>;

/** Something on disk that the page is kept supplied with. */
export interface Source {
  /** Where a change may call for a `refresh`. */
  readonly folders: readonly string[];
  /** Reads the disk again. Returns what pages must be told, if anything has changed. */
  refresh(): HostMessage | undefined;
  /** All that a page which holds nothing must be told. */
  greeting(): HostMessage | undefined;
  /** Throws, with the reason, if the edit cannot be made. */
  write?(edit: SliderEdit): void;
}
