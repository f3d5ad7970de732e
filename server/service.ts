import { instanceOfFile, shapesProject } from '../engine/project/file-names';
import type { FileSystem } from '../engine/project/file-system';
import { folderOf, nameOf } from '../engine/project/paths';
import type { ProjectProblem } from '../engine/project/tree';
import type { FileAnalysis } from './analysis/file-analysis';
import type { Finding } from './lint/finding';
import { fixAll, type Draft, type FixChoice, type FixResult } from './lint/fix-all';
import { lintFile } from './lint/lint-file';
import { RULES } from './rules';
import type { Rule } from './rules/rule';
import { CONFIGURATION_FILE, DEFAULT_CONFIGURATION } from './workspace/configuration';
import { Configurations } from './workspace/configurations';
import { Projects } from './workspace/projects';
import { GITIGNORE_FILE, ScriptFinder } from './workspace/script-finder';
import { causeOf, UnreadableError } from './workspace/unreadable';
import { WorkspaceFiles } from './workspace/workspace-files';

export interface ServiceOptions {
  /** Told of a fault in voxlens itself, such as a rule that throws. */
  logFault(message: string): void;
  readonly rules?: readonly Rule[];
}

/** The files whose findings may now differ; `everything` when even the list of files may. */
export type Affected = readonly string[] | 'everything';

/**
 * The language service behind both the editor and the command line. It speaks in paths and
 * offsets, works things out when asked, and keeps them until it is told of a change.
 */
export class LanguageService {
  readonly configurations: Configurations;
  readonly scripts: ScriptFinder;
  private readonly files: WorkspaceFiles;
  private readonly projects: Projects;
  private readonly rules: readonly Rule[];

  constructor(
    disk: FileSystem,
    private readonly options: ServiceOptions,
  ) {
    this.rules = options.rules ?? RULES;
    this.files = new WorkspaceFiles(disk);
    this.projects = new Projects(this.files);
    const ruleIds = this.rules.map(({ id }) => id);
    this.configurations = new Configurations(this.files, ruleIds);
    this.scripts = new ScriptFinder(this.files, this.configurations);
  }

  /** Throws an `UnreadableError` for a file that cannot be read, as `textOf` and `findingsOf` do. */
  analysisOf(file: string): FileAnalysis {
    try {
      return this.projects.of(file).analysis.file(file);
    } catch (error) {
      throw new UnreadableError(causeOf(error));
    }
  }

  isReadable(file: string): boolean {
    return this.projects.of(file).analysis.readableFile(file) !== undefined;
  }

  /** The text that the offsets of findings and edits count in. */
  textOf(file: string): string {
    return this.analysisOf(file).chunk.text;
  }

  /** The same list for as long as it holds. */
  findingsOf(file: string): readonly Finding[] {
    const { findings } = this.projects.of(file);
    const found = findings.get(file) ?? this.lint(file);
    findings.set(file, found);
    return found;
  }

  /** What is wrong in the project files read so far. */
  get projectProblems(): ProjectProblem[] {
    const problems = this.projects.all.flatMap(({ analysis }) => analysis.project.problems);
    // Projects that nest read the same files.
    return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  }

  /** Works out the edits that apply the chosen fixes until none is left, and changes nothing. */
  fixAll(files: readonly string[], choices: readonly FixChoice[]): FixResult {
    const unsavedBefore = new Map<string, string | undefined>();
    const draft: Draft = {
      chunkOf: (file) => this.analysisOf(file).chunk,
      findingsOf: (file) => this.findingsOf(file),
      setText: (file, text) => {
        if (!unsavedBefore.has(file)) unsavedBefore.set(file, this.files.unsaved.readText(file));
        this.setUnsavedText(file, text);
      },
    };
    try {
      return fixAll(draft, files, choices);
    } finally {
      for (const [file, text] of unsavedBefore) this.setUnsavedText(file, text);
    }
  }

  /** Lays an editor's text over the disk's, or with `undefined` goes back to the disk's. */
  setUnsavedText(file: string, text: string | undefined): Affected {
    // A listing from before the change is what shows whether the file is new.
    this.files.readFolder(folderOf(file));
    if (text === undefined) this.files.unsaved.delete(file);
    else this.files.unsaved.write(file, text);
    return this.notice(file);
  }

  /** Takes in that a file or folder has changed, come or gone. */
  notice(path: string): Affected {
    if (nameOf(path) === CONFIGURATION_FILE || nameOf(path) === GITIGNORE_FILE) {
      if (this.files.refresh(path)) this.projects.reshape(path);
      this.reconfigure();
      return 'everything';
    }
    const isFolder = this.files.isOrWasFolder(path);
    const isInTree = isFolder || instanceOfFile(nameOf(path)) !== undefined || shapesProject(path);
    const hasComeOrGone = isInTree && this.files.refresh(path);
    if (!hasComeOrGone && !shapesProject(path)) return this.projects.invalidate(path);
    this.projects.reshape(path);
    if (isFolder) this.reconfigure();
    return 'everything';
  }

  private reconfigure(): void {
    this.configurations.clear();
    this.scripts.clear();
    for (const { findings } of this.projects.all) findings.clear();
  }

  private lint(file: string): Finding[] {
    const { levels } = this.configurations.in(folderOf(file)) ?? DEFAULT_CONFIGURATION;
    return lintFile(this.analysisOf(file), {
      rules: this.rules,
      levels,
      onRuleFault: ({ id }, error) => {
        const detail = error instanceof Error ? error.stack : String(error);
        this.options.logFault(`The rule ${id} failed on ${file}, and was skipped there: ${detail}`);
      },
    });
  }
}
