import type { Value } from './values';

/** A place in a script, as `Runtime.load` was told of it. The same place is the same object. */
export interface Location {
  readonly file: string;
  readonly line: number;
  /** The name that messages give the script. A byte string, like `functionName`. */
  readonly chunkName: string;
  /** The line that messages give. It differs from `line` only in code from `loadstring`. */
  readonly lineInChunk: number;
  readonly functionName: string | undefined;
}

/**
 * An error that `pcall` can catch. Throw `new LuauError(value)` for a value as it is, and
 * `runtimeError(message)` for a message that starts with `script:line: `.
 *
 * It is no `Error`, because scripts throw in loops and a JavaScript stack is slow to capture.
 */
export class LuauError {
  /**
   * The calls under way when it was thrown, innermost first, with `undefined` for a host function.
   * The runtime fills it in before the host sees the error.
   */
  levels: readonly (Location | undefined)[] | undefined = undefined;

  constructor(public value: Value) {}

  /** The scripts' part of `levels`. The first is where the error arose. */
  get stack(): Location[] {
    return this.levels?.filter((level) => level !== undefined) ?? [];
  }
}

/** What the runtime knows of the failed call, and the code that throws does not. */
interface FailedCall {
  readonly argumentCount: number;
  typeOf(value: Value): string;
}

/** An error whose message the runtime words, and prefixes with the place, on catching it. */
export class UnwordedError extends LuauError {
  constructor(readonly word: (call: FailedCall) => string) {
    super(undefined);
  }
}

/** An error whose message starts with the calling script's name and line. */
export function runtimeError(message: string): LuauError {
  return new UnwordedError(() => message);
}

/** `script:line: `, or nothing for a host function. */
export function prefixOf(location: Location | undefined): string {
  return location ? `${location.chunkName}:${location.lineInChunk}: ` : '';
}

/** Whether JavaScript's own stack has run out, in V8's words or SpiderMonkey's. */
export function isNativeOverflow(thrown: unknown): boolean {
  return thrown instanceof Error && /call stack size|too much recursion/.test(thrown.message);
}

/** Ends the whole run. No script can catch it: it comes out of `Runtime.resume`. */
export class Stop extends Error {
  constructor(
    /** The runtime's own are `time` and `memory`. A host may stop for others. */
    readonly budget: string,
    message: string,
    /** Innermost first. */
    readonly locations: readonly Location[],
  ) {
    super(message);
  }
}
