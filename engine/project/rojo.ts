import ignore from 'ignore';
import type { JSONPath } from 'jsonc-parser';
import { adopt, decorate, draft, type Draft } from './draft';
import { instanceOfFile, isInitFile, isRojoProjectFile } from './file-names';
import type { FileSystem, FolderEntry } from './file-system';
import {
  asArray,
  asObject,
  asString,
  isJsonObject,
  readJsonFile,
  type JsonFile,
  type JsonObject,
} from './json-file';
import { childPath, folderOf, isInside, nameOf, relativePath, resolvePath } from './paths';
import type { ProjectProblem } from './tree';

export const isDefaultProject = ({ name }: FolderEntry): boolean =>
  /^default\.project\.jsonc?$/i.test(name);

/** What holds below a project file. */
interface Within {
  /** The project files that led here, so that one that includes itself ends. */
  readonly projects: readonly string[];
  isIgnored(path: string): boolean;
}

const ANYWHERE: Within = { projects: [], isIgnored: () => false };
const MODEL_JSON = /\.model\.jsonc?$/i;
const META_JSON = /\.meta\.jsonc?$/i;

/** Makes instances of files and folders by Rojo's rules. */
export class RojoReader {
  /** Folders are filled nearest first, so the limit cuts off only what is farthest away. */
  private readonly unfilled: (() => void)[] = [];

  constructor(
    private readonly files: FileSystem,
    private readonly problems: ProjectProblem[],
    private foldersLeft: number,
  ) {}

  read(path: string): Draft | undefined {
    const node = this.readPath(path, ANYWHERE);
    for (const fill of this.unfilled) fill();
    this.unfilled.length = 0;
    return node;
  }

  private readPath(
    path: string,
    within: Within,
    kind = this.files.kindOf(path),
  ): Draft | undefined {
    if (kind === undefined || within.isIgnored(path)) return undefined;
    if (kind === 'folder') return this.readFolder(path, within);
    if (isRojoProjectFile(path)) return this.readProject(path, within);
    if (MODEL_JSON.test(path)) {
      const model = readJsonFile(this.files, path, this.problems);
      return model && readModel(model.value, nameOf(path).replace(MODEL_JSON, ''));
    }
    const instance = instanceOfFile(nameOf(path));
    return instance && draft(instance.name, instance.className, path);
  }

  private readFolder(path: string, within: Within): Draft | undefined {
    if (this.foldersLeft-- <= 0) return undefined;
    const entries = this.files.readFolder(path) ?? [];
    const project = entries.find(isDefaultProject);
    if (project && !within.projects.includes(childPath(path, project.name))) {
      return this.readProject(childPath(path, project.name), within);
    }
    const init = entries.find(({ name, kind }) => kind === 'file' && isInitFile(name));
    const node =
      (init && this.readPath(childPath(path, init.name), within, 'file')) ?? draft('', 'Folder');
    node.name = nameOf(path);
    const others = entries.filter((entry) => entry !== init && entry !== project);
    this.unfilled.push(() => this.fillFolder(node, path, others, within));
    return node;
  }

  private fillFolder(node: Draft, path: string, entries: FolderEntry[], within: Within): void {
    for (const { name, kind } of entries) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      adopt(node, this.readPath(childPath(path, name), within, kind));
    }
    for (const { name } of entries.filter((entry) => META_JSON.test(entry.name))) {
      const subject = name.replace(META_JSON, '');
      const target =
        subject === 'init' ? node : node.children.find((child) => child.name === subject);
      const meta = readJsonFile(this.files, childPath(path, name), this.problems)?.value;
      if (!target || !meta) continue;
      if (target.className === 'Folder') target.className = asString(meta.className) ?? 'Folder';
      decorate(target, asObject(meta.properties), asObject(meta.attributes));
    }
  }

  private readProject(file: string, outer: Within): Draft | undefined {
    if (outer.projects.includes(file)) return undefined;
    const json = readJsonFile(this.files, file, this.problems);
    if (!json) return undefined;
    const { name, tree, globIgnorePaths } = json.value;
    if (!isJsonObject(tree)) {
      this.problems.push(json.problemAt(['tree'], 'A Rojo project needs a "tree" object.'));
      return undefined;
    }
    const folder = folderOf(file);
    const isIgnoredHere = matcher(folder, asArray(globIgnorePaths));
    const within: Within = {
      projects: [...outer.projects, file],
      isIgnored: (path) => isIgnoredHere(path) || outer.isIgnored(path),
    };
    const node = this.readNode(tree, { json, folder, within, at: ['tree'] }, undefined);
    node.name = asString(name) ?? nameOf(folder);
    return node;
  }

  private readNode(
    description: JsonObject,
    source: NodeSource,
    impliedClass: string | undefined,
  ): Draft {
    const node = this.readNodePath(description.$path, source) ?? draft('', 'Folder');
    if (node.className === 'Folder')
      node.className = asString(description.$className) ?? impliedClass ?? 'Folder';
    decorate(node, asObject(description.$properties), asObject(description.$attributes));
    for (const [name, value] of Object.entries(description)) {
      if (name.startsWith('$') || !isJsonObject(value)) continue;
      const child = this.readNode(
        value,
        { ...source, at: [...source.at, name] },
        classByPlace(node, name),
      );
      child.name = name;
      adopt(node, child);
    }
    return node;
  }

  private readNodePath(
    $path: unknown,
    { json, folder, within, at }: NodeSource,
  ): Draft | undefined {
    const written = asString($path) ?? asString(asObject($path).optional);
    if (written === undefined) return undefined;
    const path = resolvePath(folder, written);
    if (written === $path && !this.files.kindOf(path)) {
      const advice = /Packages$/.test(path) ? ' Run `wally install` to make it.' : '';
      const problem = json.problemAt(
        [...at, '$path'],
        `The path "${written}" does not exist.${advice}`,
      );
      this.problems.push({ ...problem, isMissingPath: true });
    }
    return this.readPath(path, within);
  }
}

/** Where in a project file a node is described. */
interface NodeSource {
  readonly json: JsonFile;
  readonly folder: string;
  readonly within: Within;
  readonly at: JSONPath;
}

/** Services, and their fixed children, need no `$className`. */
function classByPlace(parent: Draft, name: string): string | undefined {
  const isImplied =
    parent.className === 'DataModel' ||
    (parent.className === 'StarterPlayer' && /^Starter(Player|Character)Scripts$/.test(name)) ||
    (parent.className === 'Workspace' && name === 'Terrain');
  return isImplied ? name : undefined;
}

/** A `.model.json`, whose keys Rojo takes in either case. */
function readModel(model: JsonObject, name: string): Draft {
  const node = draft(name, asString(model.className ?? model.ClassName) ?? 'Folder');
  decorate(
    node,
    asObject(model.properties ?? model.Properties),
    asObject(model.attributes ?? model.Attributes),
  );
  for (const child of asArray(model.children ?? model.Children).filter(isJsonObject)) {
    adopt(
      node,
      readModel(child, asString(child.name ?? child.Name ?? child.className) ?? 'Instance'),
    );
  }
  return node;
}

function matcher(folder: string, globs: readonly unknown[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const patterns = ignore().add(globs.filter((glob) => typeof glob === 'string'));
  return (path) =>
    path !== folder && isInside(folder, path) && patterns.ignores(relativePath(folder, path));
}
