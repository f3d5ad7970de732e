import { instanceOfFile, isInitFile, isScriptFile } from './file-names';
import type { FileSystem } from './file-system';
import { asObject, readJsonFile } from './json-file';
import { childPath, folderOf, foldersUpFrom, nameOf, resolvePath } from './paths';
import { childNamed, type ProjectNode, type ProjectProblem } from './tree';

type Resolution = ProjectNode | { readonly error: string };

/** Follows string requires: through the instance tree first, then through the folders. */
export class Resolver {
  private readonly aliasesByFolder = new Map<string, ReadonlyMap<string, string>>();

  constructor(
    private readonly files: FileSystem,
    private readonly game: ProjectNode,
    private readonly nodeOf: (file: string) => ProjectNode,
    private readonly problems: ProjectProblem[],
  ) {}

  resolve(from: ProjectNode, specifier: string): Resolution {
    const [head, ...steps] = specifier.replaceAll('\\', '/').split('/');
    const home = from.file && modulePath(from.file);
    let found: Resolution | undefined;
    if (head === '.' || head === '..') {
      found = this.follow(from, home, ['..', head, ...steps]);
    } else if (head.toLowerCase() === '@self') {
      found = this.follow(from, home, steps);
    } else if (head.startsWith('@')) {
      found = this.followAlias(from.file && folderOf(from.file), head, steps, []);
    } else {
      return {
        error: `require path must start with a valid prefix: ./, ../, or @ (got "${specifier}")`,
      };
    }
    return found ?? { error: `could not resolve "${specifier}": no module is there` };
  }

  private follow(
    start: ProjectNode,
    path: string | undefined,
    steps: string[],
  ): ProjectNode | undefined {
    const inTree = walkTree(start, steps);
    if (inTree?.className === 'ModuleScript' || !path) return inTree;
    return this.moduleAt(resolvePath(path, ['.', ...steps].join('/'))) ?? inTree;
  }

  private followAlias(
    folder: string | undefined,
    head: string,
    steps: string[],
    seen: string[],
  ): Resolution | undefined {
    const alias = head.slice(1).toLowerCase();
    if (alias === 'game') return walkTree(this.game, steps);
    if (seen.includes(alias)) return { error: `the alias ${head} leads back to itself` };
    for (const home of folder ? foldersUpFrom(folder) : []) {
      const target = this.aliasesIn(home).get(alias);
      if (target === undefined) continue;
      if (!target.startsWith('@'))
        return this.moduleAt(resolvePath(home, [target || '.', ...steps].join('/')));
      const [nextHead, ...prefix] = target.split('/');
      return this.followAlias(home, nextHead, [...prefix, ...steps], [...seen, alias]);
    }
    return { error: `${head} is not a valid alias: no .luaurc above this script names it` };
  }

  private aliasesIn(folder: string): ReadonlyMap<string, string> {
    const known = this.aliasesByFolder.get(folder);
    if (known) return known;
    const aliases = new Map<string, string>();
    const config = readJsonFile(this.files, childPath(folder, '.luaurc'), this.problems);
    for (const [name, target] of Object.entries(asObject(config?.value.aliases))) {
      if (typeof target === 'string') aliases.set(name.toLowerCase(), target);
    }
    this.aliasesByFolder.set(folder, aliases);
    return aliases;
  }

  /** The module at a path without its extension. Data files count only when the tree has them. */
  private moduleAt(path: string): ProjectNode | undefined {
    const folder = folderOf(path);
    const file = this.files.readFolder(folder)?.find(({ name, kind }) => {
      if (kind !== 'file' || !name.startsWith(nameOf(path))) return false;
      const instance = instanceOfFile(name);
      if (instance?.className !== 'ModuleScript' || instance.name !== nameOf(path)) return false;
      return isScriptFile(name) || this.nodeOf(childPath(folder, name)).parent !== undefined;
    });
    if (file) return this.nodeOf(childPath(folder, file.name));
    const init = this.files.readFolder(path)?.find(({ name }) => isInitFile(name));
    return init && this.nodeOf(childPath(path, init.name));
  }
}

/** The path that stands for a script's instance, so that `..` leads to what is beside it. */
function modulePath(file: string): string {
  const folder = folderOf(file);
  return isInitFile(file)
    ? folder
    : childPath(folder, instanceOfFile(nameOf(file))?.name || nameOf(file));
}

function walkTree(start: ProjectNode, steps: readonly string[]): ProjectNode | undefined {
  let node: ProjectNode | undefined = start;
  for (const step of steps) {
    if (step === '..') node = node?.parent;
    else if (step !== '.' && step !== '') node = node && childNamed(node, step);
  }
  return node;
}
