import type { Chunk } from '../syntax/ast';
import { Compiler } from './compiler/compiler';
import type { Location, LuauError, Stop } from './errors';
import type { Host, LoadOptions } from './host';
import { installLibrary } from './library/install';
import { Machine } from './machine';
import type { Table } from './table';
import type { Outcome, Thread } from './thread';
import type { Class, UserdataType } from './userdata';
import { listOf, NONE, type LuauFunction, type Results, type Value } from './values';

/** One run's Luau: its globals, threads and budgets. Two runtimes share nothing. */
export class Runtime {
  /** What every script sees. Fill it before loading any: a chunk looks each name up once. */
  readonly globals: Table;
  private readonly machine: Machine;
  private readonly compiler: Compiler;

  constructor(host: Host) {
    this.machine = new Machine(host);
    this.globals = this.machine.globals;
    installLibrary(this.machine, (chunk, name, environment) =>
      this.compiler.loadString(chunk, name, environment),
    );
    this.compiler = new Compiler(this.machine);
  }

  /** Makes a class usable from Luau. For Vector3 it adds members; the arithmetic is built in. */
  defineType<T extends object>(type: Class<T>, definition: UserdataType<T>): void {
    this.machine.types.define(type, definition);
  }

  /** Promises that, given three numbers, `create` makes that vector, so it can be inlined. */
  declareVectorConstructor(create: LuauFunction): void {
    this.compiler.declareVectorConstructor(create);
  }

  /** Compiles a chunk to a function. Throws a LuauError for its first syntax error. */
  load(chunk: Chunk, options: LoadOptions): LuauFunction {
    return this.compiler.load(chunk, options);
  }

  createThread(body: Value): Thread {
    return this.machine.executor.createThread(body);
  }

  /** Runs a thread until it yields or ends. Only a `Stop` is thrown. Calls may nest. */
  resume(thread: Thread, args = NONE): Outcome {
    return this.machine.executor.resume(thread, args);
  }

  /** Ends a suspended thread for good. */
  close(thread: Thread): void {
    thread.close();
  }

  /** The running thread. Only for use inside a host function. */
  currentThread(): Thread {
    const { thread } = this.machine.executor;
    if (!thread) throw new Error('No Luau thread is running.');
    return thread;
  }

  canYield(): boolean {
    return this.machine.executor.canYield;
  }

  /** Suspends the running thread. A host function must return what this returns. */
  yield(values = NONE, then?: (resumedWith: readonly Value[]) => Results): Results {
    return this.machine.executor.yield(values, then);
  }

  /** Calls a function that may yield. A host function must return what this returns. */
  callThen(
    callee: Value,
    args: readonly Value[],
    then: (results: readonly Value[]) => Results,
    recover?: (error: LuauError) => Results,
  ): Results {
    return this.machine.executor.callThen(callee, args, then, recover);
  }

  /** Calls a function that may not yield. Its errors pass through. */
  call(callee: Value, ...args: Value[]): readonly Value[] {
    return listOf(this.machine.executor.call(callee, args));
  }

  /** `object[key]`, with metamethods. */
  index(object: Value, key: Value): Value {
    return this.machine.indexer.index(object, key);
  }

  /** `a == b`, with metamethods. */
  equals(left: Value, right: Value): boolean {
    return this.machine.operators.equals(left, right);
  }

  /** Luau's `tostring`. */
  toText(value: Value): string {
    return this.machine.operators.toText(value);
  }

  /** Luau's `typeof`. */
  typeOf(value: Value): string {
    return this.machine.metatables.typeOf(value);
  }

  /** The script line that is running. It is cheap enough to ask on every call. */
  location(): Location | undefined {
    return this.machine.stack.location();
  }

  /** What `os.clock` gives: virtual time, plus a repeatable measure of the code run so far. */
  clockSeconds(): number {
    return this.machine.clockSeconds();
  }

  /** Counts host work, at about 20 ns a step, so that the time budget is checked often enough. */
  spend(steps: number): void {
    this.machine.meter.spend(steps);
  }

  /** Notes memory that a host function allocates. Only what stays reachable can stop the run. */
  allocate(bytes: number): void {
    this.machine.meter.allocate(bytes);
  }

  /** Makes the exception that ends the run at the running line. */
  stop(budget: string, message: string): Stop {
    return this.machine.meter.stop(budget, message);
  }
}
