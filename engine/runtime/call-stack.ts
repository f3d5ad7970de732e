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

/** A trace stops here, so that catching an error costs the same at any depth. */
const MAX_TRACE_LEVELS = 256;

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
    const site = this.isInNativeCall() ? this.sites[this.siteAtDepth[this.depth]] : undefined;
    return site?.argumentCount ?? this.spreadCount;
  }

  /** The innermost line of a script. */
  location(): Location | undefined {
    const top = this.isInNativeCall() ? this.locationAt(this.depth) : undefined;
    return top ?? this.levels().find((level) => level !== undefined);
  }

  /**
   * The innermost calls of a thread, by default the running one. They come innermost first, with
   * `undefined` for a host function.
   */
  levels(thread?: Thread, limit = MAX_TRACE_LEVELS): (Location | undefined)[] {
    if (thread?.status === 'dead') return thread.error?.levels?.slice(0, limit) ?? [];
    if (thread?.status === 'suspended') return locationsOf(thread.frames, limit);

    let { depth, segment } = this;
    while (thread && segment && threadOf(segment) !== thread) {
      depth = segment.base;
      segment = segment.parent;
    }
    const levels: (Location | undefined)[] = [];
    for (; segment && levels.length < limit; segment = segment.parent) {
      while (depth > segment.base && levels.length < limit) levels.push(this.locationAt(depth--));
      levels.push(...locationsOf(segment.frames, limit - levels.length));
      if (segment.thread) break;
    }
    return levels;
  }

  /** The scripts' part of `levels`. */
  locations(): Location[] {
    return this.levels().filter((level) => level !== undefined);
  }

  private isInNativeCall(): boolean {
    return this.segment !== undefined && this.depth > this.segment.base;
  }
}

function locationsOf(frames: readonly Frame[], limit: number): (Location | undefined)[] {
  const innermost = frames.slice(Math.max(0, frames.length - limit));
  return innermost.reverse().map((frame) => frame.location);
}

function threadOf(innermost: Segment): Thread | undefined {
  let segment: Segment | undefined = innermost;
  while (segment && !segment.thread) segment = segment.parent;
  return segment?.thread;
}
