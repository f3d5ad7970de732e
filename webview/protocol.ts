/** The messages between the preview page and its host: the extension, or `voxlens preview`. */
import type { FileContent } from '../engine/project/memory-file-system';

/** What the user may set for a run. */
export interface PreviewSettings {
  readonly timeoutSeconds: number;
  readonly virtualSeconds: number;
  readonly memoryMegabytes: number;
  /** The share of DataStore calls that fail, from 0 to 1. */
  readonly dataStoreFailureRate: number;
  /** The budgets that count things. Without them, the engine's defaults hold. */
  readonly counts?: {
    readonly threads: number;
    readonly instances: number;
    readonly outputLines: number;
  };
}

/** The ways into a script. The page keeps them for each entry. */
export interface RunOptions {
  /** Luau to run after the script. With none, its `voxlens-preview` comments run. */
  readonly calls: readonly string[];
  readonly seed: number;
  readonly player: boolean;
  readonly baseplate: boolean;
}

/** Lines count from 1. Files are absolute paths with `/`. */
export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** Something that a run found, for the editor to show on its line. */
export interface RunFinding extends SourceLine {
  readonly kind: 'error' | 'swallowed-error' | 'unaligned' | 'int16-wrap' | 'int16-as-zero';
  readonly message: string;
  readonly count: number;
}

/** The whole content of each new or changed file, or null for one that is gone. */
export type FileChanges = Readonly<Record<string, FileContent | null>>;

export type HostMessage =
  /** Run this script. The page keeps the files, so only those that changed are sent. */
  | {
      readonly type: 'script';
      /** Comes back with the run's findings, so that the host can drop stale ones. */
      readonly revision: number;
      readonly entry: string;
      /** Offsets in the entry's text, when only that part is to run. */
      readonly selection?: { readonly start: number; readonly end: number };
      readonly files: FileChanges;
      readonly settings: PreviewSettings;
      /** Sets these in the page's controls, as if the user had. They hold until changed. */
      readonly options?: Partial<RunOptions>;
    }
  /** A place or model file: to look at by itself, or for runs to start from. */
  | {
      readonly type: 'place';
      readonly purpose: 'view' | 'start';
      readonly name: string;
      readonly bytes: Uint8Array;
    }
  /** There is nothing to preview; the reason, if any, is shown. */
  | { readonly type: 'empty'; readonly reason?: string }
  | { readonly type: 'cursor'; readonly at: SourceLine | null }
  | { readonly type: 'locked'; readonly isLocked: boolean };

export type PageMessage =
  /** The page has started, or started again, and holds no files. */
  | { readonly type: 'ready' }
  | ({ readonly type: 'reveal' } & SourceLine)
  /** Replace a span of a file, if it still reads `expected`, as one undo step. */
  | {
      readonly type: 'edit';
      readonly file: string;
      readonly start: number;
      readonly end: number;
      readonly expected: string;
      readonly text: string;
    }
  | {
      readonly type: 'findings';
      readonly revision: number;
      readonly findings: readonly RunFinding[];
    }
  | { readonly type: 'lock'; readonly isLocked: boolean }
  /** Ask the user for a place to start from; or forget the one chosen. */
  | { readonly type: 'choosePlace' | 'clearPlace' }
  | { readonly type: 'save'; readonly name: string; readonly bytes: Uint8Array }
  | { readonly type: 'openExample' };

/** Bytes, where messages travel as JSON. */
export interface EncodedBytes {
  readonly base64: string;
}

/** What to send to someone who holds the files `before`. */
export function changesBetween(
  before: ReadonlyMap<string, FileContent>,
  after: ReadonlyMap<string, FileContent>,
): FileChanges {
  const changes: Record<string, FileContent | null> = {};
  for (const file of before.keys()) if (!after.has(file)) changes[file] = null;
  for (const [file, content] of after) {
    if (isSame(content, before.get(file))) continue;
    // A Buffer would cross as JSON; only a plain typed array crosses as bytes.
    changes[file] = typeof content === 'string' ? content : new Uint8Array(content);
  }
  return changes;
}

function isSame(a: FileContent, b: FileContent | undefined): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
