import type { Node, Span } from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import type { FileAnalysis } from '../file-analysis';
import type { ProjectAnalysis } from '../project-analysis';
import { RequireCycles, requireEdgesOf, runsAtLoad, type RequireEdge } from './load-order';
import { mayChange, usesOf, valueKeyOf, type OutsideUse } from './outside-uses';
import { guardedSide, placedSide, sidesOfAll, type Sides } from './sides';

const linksByProject = new WeakMap<ProjectAnalysis, ModuleLinks>();

export function linksOf(project: ProjectAnalysis): ModuleLinks {
  return remembered(linksByProject, project, () => new ModuleLinks(project));
}

/** The files, other than its dependents, whose findings an edit of one file may have changed. */
export function filesAffectedBy(
  project: ProjectAnalysis,
  before: FileAnalysis | undefined,
  after: FileAnalysis | undefined,
): string[] {
  return linksByProject.get(project)?.update(before, after) ?? [];
}

/**
 * What the rest of a project does with each module. Findings that rest on it depend on files which
 * their own file does not require, so every question names its asker, and an edit reaches only
 * those who would now get another answer.
 */
class ModuleLinks {
  private sides: Map<string, Sides> | undefined;
  private cycles: RequireCycles | undefined;
  /** For each module, the requirers that may change it. */
  private readonly changes = new Map<string, Map<string, readonly OutsideUse[]>>();
  /** For each module, who asked about its requirers. */
  private readonly askers = new Map<string, Set<string>>();
  /** For each file, who points into its text, and how far. */
  private readonly pointers = new Map<string, Map<string, number>>();

  constructor(private readonly project: ProjectAnalysis) {}

  requirersOf(module: FileAnalysis, asker: FileAnalysis): FileAnalysis[] {
    this.noteAsker(module, asker);
    return this.project.requirersOf(module.path);
  }

  /** Where the node runs, by the tests around it or else by who loads its file. */
  sidesAt(file: FileAnalysis, node: Node, asker: FileAnalysis): Sides {
    const guard = guardedSide(file, node);
    return guard ? new Set([guard]) : this.sidesOf(file, asker);
  }

  sidesOf(file: FileAnalysis, asker: FileAnalysis): Sides {
    const placed = placedSide(file);
    if (placed) return new Set([placed]);
    this.noteAsker(file, asker);
    this.sides ??= sidesOfAll(this.project);
    return this.sides.get(file.path) ?? new Set(['unknown']);
  }

  /** The uses by which other files may change the module's state. */
  changesTo(module: FileAnalysis, asker: FileAnalysis): OutsideUse[] {
    this.noteAsker(module, asker);
    const byRequirer = remembered(this.changes, module.path, () => {
      const requirers = this.project.requirersOf(module.path);
      const entries = requirers.map((file) => [file.path, changesBy(file, module)] as const);
      return new Map(entries.filter(([, changes]) => changes.length > 0));
    });
    return [...byRequirer.keys()].sort().flatMap((path) => byRequirer.get(path) ?? []);
  }

  cycleThrough(edge: RequireEdge): RequireEdge[] | undefined {
    this.cycles ??= new RequireCycles(this.project);
    return this.cycles.cycleThrough(edge);
  }

  /** Says that a finding holds this span of another file, or with no span rests on all its text. */
  notePointer(file: FileAnalysis, span: Span | undefined, asker: FileAnalysis): void {
    const ends = remembered(this.pointers, file.path, () => new Map());
    ends.set(asker.path, Math.max(ends.get(asker.path) ?? 0, span?.end ?? Infinity));
  }

  update(before: FileAnalysis | undefined, after: FileAnalysis | undefined): string[] {
    const path = (after ?? before)?.path;
    if (path === undefined) return [];
    this.changes.delete(path);
    const modules = [...this.updateRequires(before, after), ...this.updateChanges(before, after)];
    const askers = modules.flatMap((module) => [...(this.askers.get(module) ?? [])]);
    for (const module of modules) this.askers.delete(module);
    return [...askers, ...this.takePointersMoved(path, before, after)];
  }

  private noteAsker(module: FileAnalysis, asker: FileAnalysis): void {
    remembered(this.askers, module.path, () => new Set()).add(asker.path);
  }

  /** Returns the modules that may now have other requirers, or run on other sides. */
  private updateRequires(before?: FileAnalysis, after?: FileAnalysis): Set<string> {
    const [old, now] = [edgesByKey(before), edgesByKey(after)];
    const changed = [...old, ...now].filter(([key]) => old.has(key) !== now.has(key));
    const modules = new Set(changed.map(([, { target }]) => target));
    if (modules.size > 0) this.sides = this.cycles = undefined;
    if (this.askers.size === 0) return modules;
    for (const module of modules) {
      for (const target of this.project.readableFile(module)?.requires.values() ?? []) {
        modules.add(target);
      }
    }
    return modules;
  }

  /** Returns the modules that the edited file now changes in another way. */
  private updateChanges(before?: FileAnalysis, after?: FileAnalysis): string[] {
    const required = [before, after].flatMap((file) => [...(file?.requires.values() ?? [])]);
    return [...new Set(required)].filter((path) => {
      const byRequirer = this.changes.get(path);
      const module = byRequirer && this.project.readableFile(path);
      const edited = (after ?? before)?.path;
      if (!byRequirer || !module || edited === undefined) return false;
      const old = byRequirer.get(edited) ?? [];
      const now = after ? changesBy(after, module) : [];
      if (now.length > 0) byRequirer.set(edited, now);
      else byRequirer.delete(edited);
      return meaningOf(old) !== meaningOf(now);
    });
  }

  private takePointersMoved(path: string, before?: FileAnalysis, after?: FileAnalysis): string[] {
    const ends = this.pointers.get(path) ?? new Map<string, number>();
    const [old, now] = [before?.chunk.text ?? '', after?.chunk.text ?? ''];
    const moved = [...ends].filter(([, end]) => old.slice(0, end) !== now.slice(0, end));
    for (const [asker] of moved) ends.delete(asker);
    return moved.map(([asker]) => asker);
  }
}

function changesBy(file: FileAnalysis, module: FileAnalysis): OutsideUse[] {
  return usesOf(file, module).filter((use) => mayChange(module, use));
}

function edgesByKey(file: FileAnalysis | undefined): Map<string, RequireEdge> {
  const edges = file ? requireEdgesOf(file) : [];
  return new Map(edges.map((edge) => [[edge.target, edge.isAtLoad, edge.side].join(), edge]));
}

/** All that a rule can tell of the uses, except where they stand. */
function meaningOf(uses: readonly OutsideUse[]): string {
  return JSON.stringify(
    uses.map(({ file, node, keys, kind, values }) => [
      [keys, kind, node.kind, guardedSide(file, node), runsAtLoad(file, node)],
      values.map((value) => valueKeyOf(file, value)),
    ]),
  );
}
