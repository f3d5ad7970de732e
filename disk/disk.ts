import fs from 'node:fs';
import nativePath from 'node:path';
import { decodeText } from '../engine/project/encoding';
import {
  byName,
  type EntryKind,
  type FileSystem,
  type FolderEntry,
} from '../engine/project/file-system';
import { childPath, foldersUpFrom, fromNativePath, isInside } from '../engine/project/paths';

export const MAX_TEXT_BYTES = 32 * 2 ** 20;
const MAX_BINARY_BYTES = 512 * 2 ** 20;

/** The machine's files. Only regular files count, so a pipe or a device cannot block a read. */
export const disk: FileSystem = {
  readText(path) {
    const bytes = readFile(path, MAX_TEXT_BYTES);
    return bytes && decodeText(bytes).text;
  },
  readBytes: (path) => readFile(path, MAX_BINARY_BYTES),
  readFolder,
  kindOf: (path) => kindFrom(statOf(path)),
};

/** A path as the user typed it, in the engine's form. */
export function absolutePath(path: string): string {
  return fromNativePath(nativePath.resolve(path));
}

function readFile(path: string, maxBytes: number): Uint8Array | undefined {
  const stats = statOf(path);
  if (!stats?.isFile()) return undefined;
  if (stats.size > maxBytes) {
    const megabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20);
    throw new Error(
      `it is ${megabytes(stats.size)} MiB, and the limit is ${megabytes(maxBytes)} MiB`,
    );
  }
  return fs.readFileSync(path);
}

function readFolder(path: string): FolderEntry[] | undefined {
  let listing: fs.Dirent[];
  try {
    listing = fs.readdirSync(path, { withFileTypes: true });
  } catch {
    return undefined;
  }
  const entries = listing.flatMap((entry) => {
    const { name } = entry;
    const kind = entry.isSymbolicLink() ? kindOfLink(path, name) : kindFrom(entry);
    return kind ? { name, kind } : [];
  });
  return entries.sort(byName);
}

/** A link to a folder that the walk has already entered is left out, so every walk ends. */
function kindOfLink(folder: string, name: string): EntryKind | undefined {
  const link = childPath(folder, name);
  const kind = kindFrom(statOf(link));
  if (kind !== 'folder') return kind;
  const real = (path: string): string => fromNativePath(fs.realpathSync(path));
  try {
    const target = real(link);
    return foldersUpFrom(folder).some((entered) => isInside(target, real(entered)))
      ? undefined
      : kind;
  } catch {
    return undefined;
  }
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function kindFrom(entry: fs.Stats | fs.Dirent | undefined): EntryKind | undefined {
  if (entry?.isFile()) return 'file';
  return entry?.isDirectory() ? 'folder' : undefined;
}
