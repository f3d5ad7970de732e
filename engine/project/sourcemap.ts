import { adopt, draft, type Draft } from './draft';
import { instanceOfFile } from './file-names';
import type { FileSystem } from './file-system';
import { asArray, asString, isJsonObject, readJsonFile, type JsonObject } from './json-file';
import { folderOf, nameOf, resolvePath } from './paths';
import { nodesFrom, type ProjectProblem } from './tree';

export function readSourcemap(
  files: FileSystem,
  file: string,
  problems: ProjectProblem[],
): Draft | undefined {
  const readNode = (entry: JsonObject): Draft | undefined => {
    const source = asArray(entry.filePaths)
      .filter((path) => typeof path === 'string')
      .map((path) => resolvePath(folderOf(file), path))
      .find((path) => instanceOfFile(nameOf(path)));
    const exists = source !== undefined && files.kindOf(source) === 'file';
    const node = draft(
      asString(entry.name) ?? '',
      asString(entry.className) ?? 'Folder',
      exists ? source : undefined,
    );
    for (const child of asArray(entry.children).filter(isJsonObject)) adopt(node, readNode(child));
    if (source === undefined || exists) return node;
    // The map is older than the files: this one was deleted or moved.
    node.className = 'Folder';
    return node.children.length > 0 ? node : undefined;
  };
  const json = readJsonFile(files, file, problems);
  return json && readNode(json.value);
}

/** Adds what a sourcemap lacks and its Rojo project has: properties, non-scripts and new files. */
export function completeSourcemap(mapped: Draft, project: Draft): void {
  const mappedFiles = new Set(nodesFrom(mapped).map((node) => node.file));
  const merge = (target: Draft, source: Draft): void => {
    target.properties = source.properties;
    target.attributes = source.attributes;
    const existing = new Map(target.children.map((child) => [child.name, child]));
    for (const child of source.children) {
      const twin = existing.get(child.name);
      if (twin) merge(twin, child);
      else if (child.file === undefined || !mappedFiles.has(child.file)) adopt(target, child);
    }
  };
  if (mapped.className === project.className) merge(mapped, project);
}
