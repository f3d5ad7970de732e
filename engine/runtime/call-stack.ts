import type { Location } from './errors';
import type { Frame, Thread } from './thread';

/** A point in compiled code that can call or fail. Compiled code knows it by its number. */
export interface Site {
  readonly location: Location;
  /** How many arguments the call there passes, if that is fixed. */
  readonly argumentCount: number | undefined;
}

/** Frames that have left the JavaScript stack, and belong above depth `base` of it. */
export interface Segment {
  readonly parent: Segment | undefined;
  readonly base: number;
  readonly frames: Frame[];
  /** Set where a thread begins. */
  readonly thread: Thread | undefined;
}

/** Marks the depth of a host function that has called back into Luau. */
export const HOST_SITE = 0;

/** More calls than the JavaScript stack can hold. */
const CAPACITY = 2 ** 16;

/**
 * Which line each call under way has reached.
 *
 * Compiled code writes its depth and site here before anything that can call or fail. Nothing is
 * popped on return or by an exception, so whoever catches an error still sees where it arose.
 */
export class CallStack {
  depth = 0;
  /** A function that starts deeper than this moves the stack to the heap first. */
  depthLimit = 0;
  readonly siteAtDepth = new Int32Array(CAPACITY);
  /** How many arguments the last call passed, when its site does not say. */
  spreadCount = 0;
  segment: Segment | undefined = undefined;
  private readonly sites: (Site | undefined)[] = [undefined];

  addSite(site: Site): number {
    return this.sites.push(site) - 1;
  }

  moveTo(depth: number, site: number): void {
    this.depth = depth;
    this.siteAtDepth[depth] = site;
  }

  locationAt(depth: number): Location | undefined {
    return this.sites[this.siteAtDepth[depth]]?.location;
  }

  /** How many arguments the running host function was given. */
  argumentCount(): number {
    return this.sites[this.siteAtDepth[this.depth]]?.argumentCount ?? this.spreadCount;
  }

  /** The innermost line of a script. */
  location(): Location | undefined {
    const isInCompiledCode = this.segment !== undefined && this.depth > this.segment.base;
    const top = isInCompiledCode ? this.locationAt(this.depth) : undefined;
    if (top) return top;
    for (const level of this.levels()) if (level) return level;
    return undefined;
  }

  /** The running thread's calls, innermost first, with `undefined` for a host function. */
  *levels(thread?: Thread): Generator<Location | undefined> {
    let depth = this.depth;
    let isWanted = thread === undefined || thread.status === 'running';
    for (let segment = this.segment; segment; segment = segment.parent) {
      for (; depth > segment.base; depth--) if (isWanted) yield this.locationAt(depth);
      if (isWanted) {
        const { frames } = segment;
        for (let index = frames.length - 1; index >= 0; index--) yield frames[index].location;
        if (segment.thread) return;
      } else if (segment.thread) {
        isWanted = threadOf(segment.parent) === thread;
      }
    }
  }
}

export function threadOf(innermost: Segment | undefined): Thread | undefined {
  let segment = innermost;
  while (segment && !segment.thread) segment = segment.parent;
  return segment?.thread;
}
