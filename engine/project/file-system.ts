/** The engine's only way to files. Paths are absolute, with `/` on every platform. */
export interface FileSystem {
  /** The decoded text, or undefined when there is no such file. Throws if it is unreadable. */
  readText(path: string): string | undefined;
  readBytes(path: string): Uint8Array | undefined;
  /** The entries sorted by name, or undefined when there is no such folder. */
  readFolder(path: string): readonly FolderEntry[] | undefined;
  kindOf(path: string): EntryKind | undefined;
}

export type EntryKind = 'file' | 'folder';

export interface FolderEntry {
  readonly name: string;
  readonly kind: EntryKind;
}

/** Orders by code unit, so that the order is the same in every locale. */
export function byName(a: FolderEntry, b: FolderEntry): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}
