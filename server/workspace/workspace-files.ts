import { MAX_TEXT_BYTES } from '../../disk/disk';
import {
  byName,
  type EntryKind,
  type FileSystem,
  type FolderEntry,
} from '../../engine/project/file-system';
import { MemoryFileSystem } from '../../engine/project/memory-file-system';
import { folderOf, foldersUpFrom, isInside, nameOf } from '../../engine/project/paths';

/** The disk with unsaved text laid over it. Folders are read once, until `refresh` finds a change. */
export class WorkspaceFiles implements FileSystem {
  readonly unsaved = new MemoryFileSystem();
  private readonly listings = new Map<string, readonly FolderEntry[] | undefined>();

  constructor(private readonly disk: FileSystem) {}

  readText(path: string): string | undefined {
    const text = this.unsaved.readText(path) ?? this.disk.readText(path);
    if (text !== undefined && text.length > MAX_TEXT_BYTES) {
      throw new Error(`it is over the limit of ${MAX_TEXT_BYTES / 2 ** 20} MiB`);
    }
    // Bytecode read as Windows-1252 is full of curly quotes, which a fix would "straighten".
    if (text?.includes('\0')) throw new Error('it has a zero byte, so it is not text');
    return text;
  }

  readBytes(path: string): Uint8Array | undefined {
    return this.unsaved.readBytes(path) ?? this.disk.readBytes(path);
  }

  kindOf(path: string): EntryKind | undefined {
    return this.unsaved.kindOf(path) ?? this.disk.kindOf(path);
  }

  readFolder(path: string): readonly FolderEntry[] | undefined {
    if (!this.listings.has(path)) this.listings.set(path, this.listingOf(path));
    return this.listings.get(path);
  }

  isOrWasFolder(path: string): boolean {
    return this.kindOf(path) === 'folder' || this.listedKind(path) === 'folder';
  }

  /**
   * Looks at the path again, and tells whether it came or went. Editors that save by renaming
   * report a deletion and a creation for a mere change, so the kind of an event is no guide.
   */
  refresh(path: string): boolean {
    const isFolder = this.isOrWasFolder(path);
    if (!isFolder && this.listedKind(path) === this.kindOf(path)) return false;
    for (const folder of isFolder ? this.listings.keys() : []) {
      if (isInside(path, folder)) this.listings.delete(folder);
    }
    for (const folder of foldersUpFrom(path)) {
      if (this.listings.has(folder)) this.listings.set(folder, this.listingOf(folder));
    }
    return true;
  }

  private listedKind(path: string): EntryKind | undefined {
    const name = nameOf(path);
    return this.listings.get(folderOf(path))?.find((entry) => entry.name === name)?.kind;
  }

  private listingOf(path: string): readonly FolderEntry[] | undefined {
    const saved = this.disk.readFolder(path);
    const unsaved = this.unsaved.readFolder(path);
    if (!saved || !unsaved) return saved ?? unsaved;
    const entries = new Map([...saved, ...unsaved].map((entry) => [entry.name, entry]));
    return [...entries.values()].sort(byName);
  }
}
