import type { FunctionExpression, Node } from '../../engine/syntax/ast';
import { addTo } from './cache';
import { calleesOf, modulesOf } from './callees';
import { hasUnseenCallers } from './callers';
import { perFile, type FileAnalysis } from './file-analysis';
import { isReachable } from './flow/branches';
import type { Frame } from './frame';
import { invocationOf, type Invocation } from './invocation';
import { callsIn, callsOf, countStartingBefore, functionsIn, within } from './syntax-queries';
import { optionsOfKind } from './values';

/** A node, in one of the ways that it can run. */
export interface Run<Site extends Node = Node> {
  readonly node: Site;
  readonly frame: Frame;
}

/** How many characters of code are gone through again for the calls of one file. */
const BASE_BUDGET = 500_000;
const BUDGET_PER_CHARACTER = 4;
/** A function further than this from a site is not taken to reach it. */
const MAX_DISTANCE = 32;

/**
 * A kind of node that rules judge by its values, such as Terrain calls. What a helper does depends
 * on its arguments, so each site is handed out once for every chain of calls that leads to it.
 */
export class SiteKind<Site extends Node> {
  readonly sitesIn: (file: FileAnalysis) => readonly Site[];
  private readonly followedIn: (file: FileAnalysis) => readonly Site[];
  private readonly reachingByFile = perFile(() => new Map<FunctionExpression, boolean>());
  private readonly nearness = perFile((): { isNear: boolean | undefined } => ({
    isNear: undefined,
  }));

  /**
   * `find` lists a file's sites in source order. Following calls is the costly part, so a site
   * that `dependsOnCaller` rejects gets only the one run that stands for all.
   */
  constructor(
    find: (file: FileAnalysis) => readonly Site[],
    dependsOnCaller: (file: FileAnalysis, site: Site) => boolean = () => true,
  ) {
    this.sitesIn = perFile(find);
    this.followedIn = perFile((file) =>
      this.sitesIn(file).filter((site) => dependsOnCaller(file, site)),
    );
  }

  /**
   * The runs that the file's code leads to: of its own sites, and of those in modules it calls.
   * Their arguments may rule some out: ask `canHappen` before holding anything against one.
   */
  readonly runsFrom = perFile((file): readonly Run<Site>[] => {
    if (!this.isNear(file)) return this.sitesIn(file).map((node) => generalRunOf(file, node));
    const { frames, unfollowed } = this.framesFrom(file);
    const runs = frames.flatMap((frame) =>
      (this.sitesByFunction(frame.file).get(frame.fn) ?? []).map((node) => ({ node, frame })),
    );
    const covered = new Set(
      runs.filter(({ frame }) => !unfollowed.has(frame.fn)).map(({ node }) => node),
    );
    const others = this.sitesIn(file).filter((node) => !covered.has(node));
    return [...runs, ...others.map((node) => generalRunOf(file, node))];
  });

  /** Whether a site is written in the function, or in one that it calls. */
  reaches(file: FileAnalysis, fn: FunctionExpression, distance = 0): boolean {
    const reaching = this.reachingByFile(file);
    const known = reaching.get(fn);
    if (known !== undefined) return known;
    if (distance > MAX_DISTANCE || !this.isNear(file)) return false;
    reaching.set(fn, false);
    const sites = this.followedIn(file);
    const next = sites.at(countStartingBefore(sites, fn.start));
    const reaches =
      (next !== undefined && next.start < fn.end) ||
      within(callsOf(file), fn).some((call) =>
        file
          .functionsCalledBy(call)
          .some((callee) => this.reaches(callee.file, callee.node, distance + 1)),
      );
    reaching.set(fn, reaches);
    return reaches;
  }

  /** Whether the file or a module below it has a site. Most files have none, and cost no more. */
  isNear(file: FileAnalysis): boolean {
    return (this.nearness(file).isNear ??= this.findsSiteFrom(file));
  }

  private findsSiteFrom(file: FileAnalysis): boolean {
    if (this.followedIn(file).length > 0) return true;
    if (modulesOf(file).every((module) => this.nearness(module).isNear === false)) return false;
    const seen = new Set([file]);
    for (const each of seen) {
      const known = this.nearness(each).isNear;
      if (known === false) continue;
      if (known || this.followedIn(each).length > 0) return true;
      for (const module of modulesOf(each)) seen.add(module);
    }
    for (const each of seen) this.nearness(each).isNear = false;
    return false;
  }

  private readonly sitesByFunction = perFile((file) => {
    const sites = new Map<FunctionExpression, Site[]>();
    for (const site of this.followedIn(file)) addTo(sites, file.functionOf(site), site);
    return sites;
  });

  /** Whether the call hands over a function that reaches a site, as `forEachChunk(function … end)` does. */
  private passesCallback({ args, frame }: Invocation): boolean {
    return args.some((arg) => arg.kind === 'Function' && this.reaches(frame.file, arg));
  }

  /** Breadth first, so that the budget goes to the shortest chains. */
  private framesFrom(file: FileAnalysis): { frames: Frame[]; unfollowed: Set<FunctionExpression> } {
    const frames = [file.frameOf(file.chunk.main)];
    const unfollowed = new Set<FunctionExpression>();
    let budget = BASE_BUDGET + BUDGET_PER_CHARACTER * file.chunk.text.length;
    for (const frame of frames) {
      for (const fn of functionsIn(frame.file, frame.fn)) {
        if (this.reaches(frame.file, fn) && hasUnseenCallers(frame.file, fn)) {
          frames.push(frame.inner(fn));
        }
      }
      for (const call of callsIn(frame.file, frame.fn)) {
        for (const callee of calleesOf(call, frame)) {
          const invocation = invocationOf(call, frame);
          if (!this.reaches(callee.file, callee.node) && !this.passesCallback(invocation)) continue;
          budget -= callee.node.end - callee.node.start;
          const called = budget > 0 ? frame.enter(callee, invocation) : undefined;
          if (called) frames.push(called);
          else unfollowed.add(callee.node);
        }
      }
    }
    return { frames, unfollowed };
  }
}

/** The run that stands for all of a node's runs. */
export function generalRunOf<Site extends Node>(file: FileAnalysis, node: Site): Run<Site> {
  return { node, frame: file.frameOf(file.functionOf(node)) };
}

/** False when the arguments of a call on the way rule the run out. */
export function canHappen({ node, frame }: Run): boolean {
  if (frame.isGeneral) return true;
  const previous = frame.call ?? (frame.closure && { node: frame.fn, frame: frame.closure });
  return isReachable(node, frame) && (!previous || canHappen(previous));
}

/** The same run as the module that holds it sees it, without the script that called in. */
export function withoutCaller(frame: Frame): Frame | undefined {
  const { call, closure, file, fn, root } = frame;
  if (frame.previous?.file === root.file) return file.frameOf(fn);
  if (!call) return closure && withoutCaller(closure)?.inner(fn);
  const caller = withoutCaller(call.frame);
  const invocation = caller && invocationOf(call.node, caller);
  const callee =
    invocation && optionsOfKind(invocation.callee, 'function').find(({ node }) => node === fn);
  return callee ? caller.enter(callee, invocation) : file.frameOf(fn);
}
