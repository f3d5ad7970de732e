import type { FileSystem } from '../../engine/project/file-system';
import { findProjectRoot, loadProject } from '../../engine/project/load';
import { folderOf, foldersUpFrom, isInside } from '../../engine/project/paths';
import { ProjectAnalysis } from '../analysis/project-analysis';
import type { Finding } from '../lint/finding';

export interface OpenProject {
  readonly analysis: ProjectAnalysis;
  /** By file, for as long as they hold. */
  readonly findings: Map<string, readonly Finding[]>;
  /** Every path that shaped its tree. A project file may lead outside its own folder. */
  readonly inputs: ReadonlySet<string>;
  /** Every file that its analysis has read. */
  readonly sources: ReadonlySet<string>;
}

/** The projects in use, each loaded when one of its files is first asked about. */
export class Projects {
  private readonly rootsByFolder = new Map<string, string>();
  private readonly byRoot = new Map<string, OpenProject>();

  constructor(private readonly files: FileSystem) {}

  get all(): OpenProject[] {
    return [...this.byRoot.values()];
  }

  of(file: string): OpenProject {
    const folder = folderOf(file);
    const root = this.rootsByFolder.get(folder) ?? findProjectRoot(this.files, file);
    this.rootsByFolder.set(folder, root);
    const project = this.byRoot.get(root) ?? this.load(root);
    this.byRoot.set(root, project);
    return project;
  }

  /** Forgets what rested on the file's text, and returns the files whose findings may now differ. */
  invalidate(file: string): string[] {
    const affected = new Set([file]);
    for (const { analysis, findings, sources } of this.byRoot.values()) {
      for (const path of sources.has(file) ? analysis.invalidate(file) : []) {
        findings.delete(path);
        affected.add(path);
      }
    }
    return [...affected];
  }

  /** Forgets the projects whose tree may differ now that the path has changed, come or gone. */
  reshape(path: string): void {
    this.rootsByFolder.clear();
    const pathAndAbove = foldersUpFrom(path);
    for (const [root, { inputs, sources }] of this.byRoot) {
      const isBelow = [root, ...inputs, ...sources].some((input) => isInside(path, input));
      if (isBelow || pathAndAbove.some((folder) => inputs.has(folder))) this.byRoot.delete(root);
    }
  }

  private load(root: string): OpenProject {
    const inputs = new Set<string>();
    const project = loadProject(recording(this.files, inputs), root);
    const sources = new Set<string>();
    const analysis = new ProjectAnalysis(project, recording(this.files, sources));
    return { analysis, findings: new Map(), inputs, sources };
  }
}

function recording(files: FileSystem, paths: Set<string>): FileSystem {
  const noted = (path: string): string => {
    paths.add(path);
    return path;
  };
  return {
    readText: (path) => files.readText(noted(path)),
    readBytes: (path) => files.readBytes(noted(path)),
    readFolder: (path) => files.readFolder(noted(path)),
    kindOf: (path) => files.kindOf(noted(path)),
  };
}
