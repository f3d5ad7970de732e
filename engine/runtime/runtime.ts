import type { Chunk } from '../syntax/ast';
import type { Location, LuauError, Stop } from './errors';
import type { Host, LoadOptions } from './host';
import { Table } from './table';
import type { Outcome, Thread } from './thread';
import type { Class, UserdataType } from './userdata';
import type { LuauFunction, Results, Value } from './values';

/** One run's Luau: its globals, threads and budgets. Two runtimes share nothing. */
export declare class Runtime {
  constructor(host: Host);
  /** What every script sees. Fill it before loading any: a chunk looks each name up once. */
  readonly globals: Table;
  /** Makes a class usable from Luau. For Vector3 it adds members; the arithmetic is built in. */
  defineType<T extends object>(type: Class<T>, definition: UserdataType<T>): void;
  /** Promises that, given three numbers, `create` makes that vector, so it can be inlined. */
  declareVectorConstructor(create: LuauFunction): void;
  /** Compiles a chunk to a function. Throws a LuauError for its first syntax error. */
  load(chunk: Chunk, options: LoadOptions): LuauFunction;

  createThread(body: Value): Thread;
  /** Runs a thread until it yields or ends. Only a `Stop` is thrown. Calls may nest. */
  resume(thread: Thread, args?: readonly Value[]): Outcome;
  /** Makes a waiting thread go on as if what it waits for had thrown. */
  resumeWithError(thread: Thread, error: LuauError): Outcome;
  /** Ends a suspended thread for good. */
  close(thread: Thread): void;
  /** The running thread. Only for use inside a host function. */
  currentThread(): Thread;
  canYield(): boolean;

  /** Suspends the running thread. A host function must return what this returns. */
  yield(values?: readonly Value[], then?: (resumedWith: readonly Value[]) => Results): Results;
  /** Calls a function that may yield. A host function must return what this returns. */
  callThen(
    callee: Value,
    args: readonly Value[],
    then: (results: readonly Value[]) => Results,
    recover?: (error: LuauError) => Results,
  ): Results;
  /** Calls a function that may not yield. Its errors pass through. */
  call(callee: Value, ...args: Value[]): readonly Value[];

  /** `object[key]`, with metamethods. */
  index(object: Value, key: Value): Value;
  /** `a == b`, with metamethods. */
  equals(left: Value, right: Value): boolean;
  /** Luau's `tostring`. */
  toText(value: Value): string;
  /** Luau's `typeof`. */
  typeOf(value: Value): string;

  /** The script line that is running. It allocates nothing. */
  location(): Location | undefined;
  /** The calls under way in a thread, by default the running one, innermost first. */
  stackOf(thread?: Thread): Location[];
  /** What `os.clock` gives: virtual time, plus a repeatable measure of the code run so far. */
  clockSeconds(): number;
  /** Counts host work, at about 20 ns a step, so that the time budget is checked often enough. */
  spend(steps: number): void;
  /** Notes memory that a host function allocates. Only what stays reachable can stop the run. */
  allocate(bytes: number): void;
  /** Makes the exception that ends the run at the running line. */
  stop(budget: string, message: string): Stop;
}
