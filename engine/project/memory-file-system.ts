import { decodeText } from './encoding';
import { byName, type EntryKind, type FileSystem, type FolderEntry } from './file-system';
import { folderOf, nameOf } from './paths';

export type FileContent = string | Uint8Array;

/** Files held in memory. A folder exists while it has a file below it. */
export class MemoryFileSystem implements FileSystem {
  private readonly files = new Map<string, FileContent>();
  private readonly folders = new Map<string, Map<string, EntryKind>>();

  constructor(files: Readonly<Record<string, FileContent>> = {}) {
    for (const [path, content] of Object.entries(files)) this.write(path, content);
  }

  write(path: string, content: FileContent): void {
    this.files.set(path, content);
    for (let at = path; folderOf(at) !== at; at = folderOf(at)) {
      const entries = this.folders.get(folderOf(at)) ?? new Map<string, EntryKind>();
      if (entries.has(nameOf(at))) break;
      this.folders.set(folderOf(at), entries.set(nameOf(at), at === path ? 'file' : 'folder'));
    }
  }

  delete(path: string): void {
    if (!this.files.delete(path)) return;
    for (let at = path; folderOf(at) !== at; at = folderOf(at)) {
      const entries = this.folders.get(folderOf(at));
      entries?.delete(nameOf(at));
      if (entries?.size) break;
      this.folders.delete(folderOf(at));
    }
  }

  readText(path: string): string | undefined {
    const content = this.files.get(path);
    return typeof content === 'object' ? decodeText(content).text : content;
  }

  readBytes(path: string): Uint8Array | undefined {
    const content = this.files.get(path);
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
  }

  readFolder(path: string): readonly FolderEntry[] | undefined {
    const entries = this.folders.get(path);
    return entries && Array.from(entries, ([name, kind]) => ({ name, kind })).sort(byName);
  }

  kindOf(path: string): EntryKind | undefined {
    if (this.files.has(path)) return 'file';
    return this.folders.has(path) ? 'folder' : undefined;
  }
}
