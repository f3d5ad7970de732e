import type { LuauError } from './errors';
import type { Value } from './values';

/** What a run needs from the program around it. */
export interface Host {
  /** Seeds `math.random`. */
  readonly seed: number;
  /** What `os.time()` gives at the start. */
  readonly epochSeconds: number;
  /** Real time, counted from when the runtime is made. */
  readonly timeoutSeconds: number;
  readonly memoryLimitBytes: number;
  /** The virtual time that has passed since the start. */
  virtualSeconds(): number;
  /** Takes what `print` was given, joined by spaces, as a byte string. */
  print(text: string): void;
  /** Called about every 20 ms of real time while scripts run. It may throw `runtime.stop(…)`. */
  onTick?(): void;
  /** Told of each error that `pcall`, `xpcall` or `coroutine.resume` hands to a script. */
  onCaughtError?(error: LuauError): void;
  /** For the memory count: the values that the host keeps, such as waiting threads and modules. */
  roots?(): Iterable<Value>;
  /** For the memory count: what the run holds outside Luau, such as voxels. Asked at each tick. */
  externalBytes?(): number;
}

/** How a chunk is named, and what it sees besides the shared globals. */
export interface LoadOptions {
  /** Starts its error messages. A byte string. */
  readonly chunkName: string;
  /** Comes back in each `Location`. */
  readonly file: string;
  /** This script's own globals, such as `script`. */
  readonly globals?: Readonly<Record<string, Value>>;
}
