import { adopt, draft, type Draft } from './draft';
import { instanceOfFile, isInitFile, isRojoProjectFile } from './file-names';
import type { FileSystem } from './file-system';
import { childPath, folderOf, foldersUpFrom, nameOf } from './paths';
import { Resolver } from './resolver';
import { isDefaultProject, RojoReader } from './rojo';
import { completeSourcemap, readSourcemap } from './sourcemap';
import { nodesFrom, type Project, type ProjectNode, type ProjectProblem } from './tree';

const SOURCEMAP = 'sourcemap.json';
const MAX_PROJECT_FOLDERS = 100_000;
/** Lower, because a loose script's folder may be a whole home folder. */
const MAX_PLAIN_FOLDERS = 1_000;

/** Folder names that people who sync without a project file give to Roblox's services. */
const SERVICE_FOLDER =
  /^(Workspace|Replicated(First|Storage)|Server(ScriptService|Storage)|Starter(Gui|Pack|Player))$/;

/** The nearest folder above the file with a sourcemap or a Rojo project file, else the fallback. */
export function findProjectRoot(
  files: FileSystem,
  file: string,
  fallback = folderOf(file),
): string {
  const isRoot = (folder: string): boolean =>
    files.readFolder(folder)?.some(({ name }) => name === SOURCEMAP || isRojoProjectFile(name)) ??
    false;
  return foldersUpFrom(folderOf(file)).find(isRoot) ?? fallback;
}

/** Reads the tree's shape, but no script. Never throws: what is broken is listed in `problems`. */
export function loadProject(files: FileSystem, root: string): Project {
  const problems: ProjectProblem[] = [];
  const tree = readDescribed(files, root, problems) ?? readPlain(files, root);
  const nodes = new Map<string, ProjectNode>();
  for (const node of nodesFrom(tree)) {
    if (node.file !== undefined && !nodes.has(node.file)) nodes.set(node.file, node);
  }
  const nodeOf = (file: string): ProjectNode => {
    const node = nodes.get(file) ?? looseNode(file);
    nodes.set(file, node);
    return node;
  };
  const resolver = new Resolver(files, tree, nodeOf, problems);
  return {
    root,
    tree,
    problems,
    nodeOf,
    resolve: (from, specifier) => resolver.resolve(from, specifier),
  };
}

function readDescribed(
  files: FileSystem,
  root: string,
  problems: ProjectProblem[],
): Draft | undefined {
  const reader = new RojoReader(files, problems, MAX_PROJECT_FOLDERS);
  const entries = files.readFolder(root) ?? [];
  const projectFile =
    entries.find(isDefaultProject) ?? entries.find(({ name }) => isRojoProjectFile(name));
  const project = projectFile && reader.read(childPath(root, projectFile.name));
  const mapped = readSourcemap(files, childPath(root, SOURCEMAP), problems);
  if (mapped && project) completeSourcemap(mapped, project);
  const tree = mapped ?? project;
  if (!tree || tree.className === 'DataModel') return tree;
  // A library finds its Wally dependencies beside itself, as it would once installed.
  const packages = reader.read(childPath(root, 'Packages'))?.children ?? [];
  return placeWith([tree, ...packages]);
}

function readPlain(files: FileSystem, root: string): Draft {
  // Whatever lies around a loose script is not the user's project, so its faults are not theirs.
  const reader = new RojoReader(files, [], MAX_PLAIN_FOLDERS);
  const service = foldersUpFrom(root).find((folder) => SERVICE_FOLDER.test(nameOf(folder)));
  const home = service && folderOf(service);
  const names = (home ? (files.readFolder(home) ?? []) : [])
    .map(({ name }) => name)
    .filter((name) => SERVICE_FOLDER.test(name));
  if (!home || names.length < 2) {
    return placeWith([reader.read(root) ?? draft(nameOf(root), 'Folder')]);
  }
  const game = draft('Game', 'DataModel');
  for (const name of names) adopt(game, reader.read(childPath(home, name)));
  for (const child of game.children) child.className = child.name;
  return game;
}

function placeWith(nodes: readonly Draft[]): Draft {
  const game = draft('Game', 'DataModel');
  const service = draft('ServerScriptService', 'ServerScriptService');
  adopt(game, service);
  for (const node of nodes) adopt(service, node);
  return game;
}

function looseNode(file: string): ProjectNode {
  const { name, className } = instanceOfFile(nameOf(file)) ?? {
    name: nameOf(file),
    className: 'ModuleScript',
  };
  return draft(isInitFile(file) ? nameOf(folderOf(file)) : name, className, file);
}
