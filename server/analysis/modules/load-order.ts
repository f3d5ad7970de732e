import type { Call, Node } from '../../../engine/syntax/ast';
import { byChunk, type FileAnalysis } from '../file-analysis';
import type { ProjectAnalysis } from '../project-analysis';
import { callGraphOf } from './outline';
import { guardedSide, opposite, type Side } from './sides';

export interface RequireEdge {
  readonly file: string;
  readonly call: Call;
  readonly target: string;
  readonly isAtLoad: boolean;
  readonly side: Side | undefined;
}

export const requireEdgesOf = byChunk((file): RequireEdge[] =>
  Array.from(file.requires, ([call, target]) => ({
    file: file.path,
    call,
    target,
    isAtLoad: runsAtLoad(file, call),
    side: guardedSide(file, call),
  })),
);

/** Whether the top level waits for the node: it is there, or in a function that is called there. */
export function runsAtLoad(file: FileAnalysis, node: Node): boolean {
  const callers = new Set([file.functionOf(node)]);
  for (const fn of callers) {
    if (!fn.parent) return true;
    for (const { call, how } of callGraphOf(file).sitesOf(fn)) {
      if (how === 'direct' || how === 'protected') callers.add(file.functionOf(call));
    }
  }
  return false;
}

/** Finds the modules that require each other while loading. Holds until a `require` changes. */
export class RequireCycles {
  /** For each file seen so far, the first file of its strongly connected component. */
  private readonly components = new Map<string, string>();

  constructor(private readonly project: ProjectAnalysis) {}

  /** A shortest round of requires that starts with this one. */
  cycleThrough(edge: RequireEdge): RequireEdge[] | undefined {
    if (!edge.isAtLoad) return undefined;
    if (!this.components.has(edge.file)) this.findComponents(edge.file);
    if (this.components.get(edge.file) !== this.components.get(edge.target)) return undefined;
    if (edge.side) return this.wayBack(edge, edge.side);
    return this.wayBack(edge, 'server') ?? this.wayBack(edge, 'client');
  }

  private wayBack(first: RequireEdge, side: Side): RequireEdge[] | undefined {
    const component = this.components.get(first.file);
    const arrivals = new Map([[first.target, first]]);
    for (const path of arrivals.keys()) {
      if (path === first.file) break;
      for (const edge of this.edgesFrom(path)) {
        const isOpen = edge.side !== opposite(side) && !arrivals.has(edge.target);
        if (isOpen && this.components.get(edge.target) === component) {
          arrivals.set(edge.target, edge);
        }
      }
    }
    const cycle: RequireEdge[] = [];
    for (let edge = arrivals.get(first.file); edge; edge = arrivals.get(edge.file)) {
      cycle.push(edge);
      if (edge === first) return cycle.reverse();
    }
    return undefined;
  }

  /** Gabow's path-based search, on a stack of its own since chains of requires can be long. */
  private findComponents(start: string): void {
    const positions = new Map<string, number>();
    const open: string[] = [];
    const roots: number[] = [];
    const visits: { position: number; targets: string[] }[] = [];
    const enter = (path: string): void => {
      const position = open.push(path) - 1;
      positions.set(path, position);
      roots.push(position);
      visits.push({ position, targets: this.edgesFrom(path).map(({ target }) => target) });
    };
    enter(start);
    while (visits.length > 0) {
      const { position, targets } = visits[visits.length - 1];
      const target = targets.pop();
      if (target === undefined) {
        visits.pop();
        if (roots.at(-1) !== position) continue;
        roots.pop();
        const members = open.splice(position);
        for (const member of members) this.components.set(member, members[0]);
      } else if (!this.components.has(target)) {
        const earlier = positions.get(target);
        if (earlier === undefined) enter(target);
        else while (roots[roots.length - 1] > earlier) roots.pop();
      }
    }
  }

  private edgesFrom(path: string): RequireEdge[] {
    const file = this.project.readableFile(path);
    return file ? requireEdgesOf(file).filter(({ isAtLoad }) => isAtLoad) : [];
  }
}
