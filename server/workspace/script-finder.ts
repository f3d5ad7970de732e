import type { Ignore } from 'ignore';
import { isScriptFile } from '../../engine/project/file-names';
import type { EntryKind, FileSystem } from '../../engine/project/file-system';
import {
  childPath,
  folderOf,
  foldersUpFrom,
  isInside,
  nameOf,
  relativePath,
} from '../../engine/project/paths';
import { pathPatterns, type Configurations } from './configurations';

export const GITIGNORE_FILE = '.gitignore';

/** `_Index` is where Wally installs other people's code. */
const SKIPPED_FOLDERS = new Set(['_Index', '.git', 'node_modules']);

/** luau-lsp's definition files hold `declare` statements, which no script may. */
const DEFINITION_FILE = /\.d\.luau?$/i;

interface Gitignore {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** Decides which scripts are checked. Those that it skips are still read when required. */
export class ScriptFinder {
  private readonly gitignoresByFolder = new Map<string, readonly Gitignore[]>();

  constructor(
    private readonly files: FileSystem,
    private readonly configurations: Configurations,
  ) {}

  /** The scripts below a folder, which is searched even if it would be skipped from above. */
  *scriptsIn(folder: string, onUnreadable?: (folder: string) => void): Generator<string> {
    const entries = this.files.readFolder(folder);
    if (!entries) onUnreadable?.(folder);
    for (const { name, kind } of entries ?? []) {
      const path = childPath(folder, name);
      if ((kind === 'file' && !isScriptFile(name)) || this.skips(path, kind)) continue;
      if (kind === 'file') yield path;
      else yield* this.scriptsIn(path, onUnreadable);
    }
  }

  /** Whether a search of the folder would skip the file, or a folder on the way to it. */
  isSkippedFrom(folder: string, file: string): boolean {
    return foldersUpFrom(file)
      .filter((path) => path !== folder && isInside(folder, path))
      .some((path) => this.skips(path, path === file ? 'file' : 'folder'));
  }

  /** Why a file is not checked even when the user names it, if it is not. */
  reasonToSkip(file: string): string | undefined {
    if (DEFINITION_FILE.test(file)) return 'it is a definition file';
    if (this.configurations.in(folderOf(file))?.ignores(file)) return 'voxlens.json ignores it';
    return undefined;
  }

  clear(): void {
    this.gitignoresByFolder.clear();
  }

  private skips(path: string, kind: EntryKind): boolean {
    if (kind === 'folder' ? SKIPPED_FOLDERS.has(nameOf(path)) : DEFINITION_FILE.test(path)) {
      return true;
    }
    const marked = kind === 'folder' ? `${path}/` : path;
    if (this.configurations.in(folderOf(path))?.ignores(marked)) return true;
    for (const { folder, patterns } of this.gitignoresIn(folderOf(path))) {
      const { ignored, unignored } = patterns.test(relativePath(folder, marked));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** The nearest first, as the nearest has the last word. */
  private gitignoresIn(folder: string): readonly Gitignore[] {
    let gitignores = this.gitignoresByFolder.get(folder);
    if (!gitignores) {
      const names = this.files.readFolder(folder)?.map(({ name }) => name) ?? [];
      const isTop = names.includes('.git') || folderOf(folder) === folder;
      gitignores = [
        ...(names.includes(GITIGNORE_FILE) ? this.readGitignore(folder) : []),
        ...(isTop ? [] : this.inheritedBy(folder)),
      ];
      this.gitignoresByFolder.set(folder, gitignores);
    }
    return gitignores;
  }

  /** One that ignores the folder itself was overruled, or the search would not be in there. */
  private inheritedBy(folder: string): Gitignore[] {
    return this.gitignoresIn(folderOf(folder)).filter(
      (above) => !above.patterns.ignores(relativePath(above.folder, `${folder}/`)),
    );
  }

  private readGitignore(folder: string): Gitignore[] {
    try {
      const text = this.files.readText(childPath(folder, GITIGNORE_FILE)) ?? '';
      return [{ folder, patterns: pathPatterns(text) }];
    } catch {
      // Git also goes on without a .gitignore that it cannot read.
      return [];
    }
  }
}
