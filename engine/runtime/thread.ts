import type { LuauError, Location } from './errors';
import type { LuauFunction, Results, Value } from './values';

/** A call that has left the JavaScript stack and waits to go on. */
export interface Frame {
  /** Undefined for a host function. */
  readonly location: Location | undefined;
  readonly closure?: LuauFunction;
  /** The values that the call still needs. */
  readonly saved: readonly Results[];
  /** Goes on with the results of what it was waiting for. */
  resume(results: Results): Results;
  /** Goes on after an error in what it was waiting for, if it catches errors. */
  readonly recover?: (error: LuauError) => Results;
}

/** A coroutine. `Runtime.createThread` makes one. */
export class Thread {
  /** As `coroutine.status` gives it. */
  status: 'suspended' | 'running' | 'normal' | 'dead' = 'suspended';
  /** What it died of. */
  error: LuauError | undefined = undefined;
  /** The last memory count that reached this thread. */
  mark = 0;

  /** `frames` has the outermost call first. */
  constructor(readonly frames: Frame[]) {}

  /** Ends the thread for good, unless it is running or has resumed the one that is. */
  close(): void {
    if (this.status !== 'suspended') return;
    this.status = 'dead';
    this.frames.length = 0;
  }
}

export type Outcome =
  | { readonly status: 'yielded' | 'returned'; readonly values: readonly Value[] }
  | { readonly status: 'failed'; readonly error: LuauError };
