import { isScriptFile } from '../../engine/project/file-names';
import type { FileSystem } from '../../engine/project/file-system';
import { requiresOf } from '../../engine/project/requires';
import { nodesFrom, type Project } from '../../engine/project/tree';
import type { Call } from '../../engine/syntax/ast';
import { parse } from '../../engine/syntax/parser';
import { AnalysedFile } from './analysed-file';
import type { Memos } from './cache';
import { CHUNK_MEMOS, type FileAnalysis } from './file-analysis';
import { jsonAsLuau } from './json-module';
import { filesAffectedBy } from './modules/module-links';
import { SyntaxIndex } from './syntax-index';

/** What a file's text alone decides, and so outlives a change to the modules that it requires. */
export interface Source {
  readonly syntax: SyntaxIndex;
  readonly requires: ReadonlyMap<Call, string>;
  readonly memos: Memos;
}

/** The analyses of one project's files. Make a new one when the project's tree changes. */
export class ProjectAnalysis {
  readonly scripts: readonly string[];
  private readonly sources = new Map<string, Source>();
  private readonly analyses = new Map<string, FileAnalysis>();
  /** Among the files read so far. */
  private readonly requirers = new Map<string, Set<string>>();
  /** The modules whose findings depend on the arguments that their requirers pass. */
  private readonly watchedModules = new Set<string>();
  private hasReadAll = false;

  constructor(
    readonly project: Project,
    private readonly files: FileSystem,
    scripts: readonly string[] = scriptsOf(project),
  ) {
    this.scripts = scripts;
  }

  /** Any path will do, in the tree or not. A missing file is empty; an unreadable one throws. */
  file(path: string): FileAnalysis {
    const analysis = this.analyses.get(path) ?? new AnalysedFile(this, path, this.sourceOf(path));
    this.analyses.set(path, analysis);
    return analysis;
  }

  /** As `file`, for a file that the user did not ask about: undefined if it is unreadable. */
  readableFile(path: string): FileAnalysis | undefined {
    try {
      return this.file(path);
    } catch {
      return undefined;
    }
  }

  /** The files that require this one directly. The first call reads the whole project. */
  requirersOf(path: string): FileAnalysis[] {
    if (!this.hasReadAll) for (const script of this.scripts) this.readableFile(script);
    this.hasReadAll = true;
    return [...(this.requirers.get(path) ?? [])]
      .sort()
      .flatMap((requirer) => this.readableFile(requirer) ?? []);
  }

  /** As `requirersOf`, and from now on an edit of one of them counts as a change to the module. */
  callersOf(path: string): FileAnalysis[] {
    this.watchedModules.add(path);
    return this.requirersOf(path);
  }

  /**
   * Call this once the file's text has changed. Returns the files whose findings may now differ:
   * the file, those that depend on it, and the modules whose findings rest on what it does.
   */
  invalidate(path: string): string[] {
    const dependents = [...reachable([path], (file) => this.requirers.get(file) ?? [])];
    const before = this.sources.has(path) ? this.file(path) : undefined;
    const requiredBefore = this.requiredBy(path);
    for (const dependent of dependents) this.analyses.delete(dependent);
    for (const module of requiredBefore) this.requirers.get(module)?.delete(path);
    this.sources.delete(path);
    const after = before || this.hasReadAll ? this.readableFile(path) : undefined;
    const called = [...requiredBefore, ...dependents.flatMap((file) => this.requiredBy(file))];
    const watching = called.filter((module) => this.watchedModules.has(module));
    return [...new Set([...dependents, ...watching, ...filesAffectedBy(this, before, after)])];
  }

  private requiredBy(path: string): string[] {
    return [...(this.sources.get(path)?.requires.values() ?? [])];
  }

  private sourceOf(path: string): Source {
    const known = this.sources.get(path);
    if (known) return known;
    const text = this.files.readText(path) ?? '';
    const chunk = parse(/\.jsonc?$/i.test(path) ? jsonAsLuau(text) : text);
    const requires = new Map<Call, string>();
    for (const { call, target } of requiresOf(this.project, path, chunk)) {
      if (target?.file === undefined) continue;
      requires.set(call, target.file);
      this.requirers.set(
        target.file,
        (this.requirers.get(target.file) ?? new Set<string>()).add(path),
      );
    }
    const source = { syntax: new SyntaxIndex(chunk), requires, memos: CHUNK_MEMOS.newMemos() };
    this.sources.set(path, source);
    return source;
  }
}

function scriptsOf(project: Project): string[] {
  const files = [...nodesFrom(project.tree)].flatMap(({ file }) => file ?? []);
  return [...new Set(files.filter(isScriptFile))];
}

function reachable(
  starts: readonly string[],
  next: (file: string) => Iterable<string>,
): Set<string> {
  const found = new Set(starts);
  for (const file of found) for (const other of next(file)) found.add(other);
  return found;
}
