import { parse } from '../syntax/parser';
import { isPlaceFile, isScriptFile } from './file-names';
import type { FileSystem } from './file-system';
import { findProjectRoot, loadProject } from './load';
import type { FileContent } from './memory-file-system';
import { childPath, folderOf, foldersUpFrom } from './paths';
import { requiresOf } from './requires';
import { nodesFrom, type Project } from './tree';

/** Past this, only files that a script is seen to require are added. */
const MAX_SNAPSHOT_BYTES = 64 * 2 ** 20;

/**
 * The files that a run of `entry` can reach, so that it can run where there is no disk:
 * its project's files and instances, and the scripts outside the tree that it requires.
 */
export function snapshotProject(files: FileSystem, entry: string): Map<string, FileContent> {
  const snapshot = new Map<string, FileContent>();
  const recording = recordInto(snapshot, files);
  const project = loadProject(recording, findProjectRoot(files, entry));
  followRequires(recording, project, entry);
  const inTree = nodesFrom(project.tree).flatMap(({ file }) => file ?? []);
  const folders = new Set([...new Set(inTree.map(folderOf))].flatMap(foldersUpFrom));
  const configs = Array.from(folders, (folder) => childPath(folder, '.luaurc'));
  const data = inTree.filter((file) => !isScriptFile(file));
  let bytes = 0;
  for (const file of [...configs, ...inTree.filter(isScriptFile), ...data]) {
    bytes += readIfPossible(recording, file)?.length ?? 0;
    if (bytes > MAX_SNAPSHOT_BYTES) break;
  }
  return snapshot;
}

/** The entry, and every file that it is seen to require, directly or not. */
export function requiredFrom(files: FileSystem, entry: string): Set<string> {
  return followRequires(files, loadProject(files, findProjectRoot(files, entry)), entry);
}

function followRequires(files: FileSystem, project: Project, entry: string): Set<string> {
  const reached = new Set([entry]);
  for (const file of reached) {
    const text = readIfPossible(files, file);
    if (typeof text !== 'string' || !text.includes('require')) continue;
    for (const { target } of requiresOf(project, file, parse(text))) {
      if (target?.file !== undefined) reached.add(target.file);
    }
  }
  return reached;
}

/** An unreadable file is left out; a script that needs it then fails with its name. */
function readIfPossible(files: FileSystem, file: string): FileContent | undefined {
  try {
    return isPlaceFile(file) ? files.readBytes(file) : files.readText(file);
  } catch {
    return undefined;
  }
}

function recordInto(snapshot: Map<string, FileContent>, files: FileSystem): FileSystem {
  const record = <T extends FileContent>(path: string, content: T | undefined): T | undefined => {
    if (content !== undefined) snapshot.set(path, content);
    return content;
  };
  return {
    readText: (path) => record(path, files.readText(path)),
    readBytes: (path) => record(path, files.readBytes(path)),
    readFolder: (path) => files.readFolder(path),
    kindOf: (path) => files.kindOf(path),
  };
}
