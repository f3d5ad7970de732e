import { HOST_SITE, type CallStack, type Segment } from './call-stack';
import { isNativeOverflow, LuauError, prefixOf, runtimeError, Stop, UnwordedError } from './errors';
import { BYTES, type Meter } from './meter';
import { Thread, type Frame, type Outcome } from './thread';
import { listOf, NONE, SUSPEND, type LuauFunction, type Results, type Value } from './values';

/** Luau's own limits: on calls in one thread, and on host functions that call back. */
const MAX_CALLS = 20_000;
const MAX_NESTING = 200;

/** How many calls may pile up on the JavaScript stack before they move to the heap. */
const NATIVE_CALLS = 200;

/** What the executor asks of the rest of the runtime. */
export interface Services {
  /** The function that a call of the value runs. It throws if there is none. */
  callable(value: Value): LuauFunction;
  typeOf(value: Value): string;
  /** The memory that is reachable, given that the stack is on the heap. */
  countMemory(): number;
}

/**
 * Runs calls and threads.
 *
 * Luau functions are plain JavaScript functions. To yield, a host function returns SUSPEND. Each
 * caller in turn saves its locals as a frame and returns SUSPEND too, until `drive` is reached.
 * `drive` later resumes the frames one at a time, innermost first. So code that never yields pays
 * one check for each call, and nothing else.
 *
 * A pause is the same unwinding, resumed at once. It lets recursion go deeper than JavaScript's
 * stack, and lets the memory count see the locals.
 */
export class Executor {
  thread: Thread | undefined = undefined;
  /** The frames that have been saved so far while unwinding, innermost first. */
  private readonly unwound: Frame[] = [];
  /** Set while the unwinding is for a yield rather than a pause. */
  private yielded: readonly Value[] | undefined = undefined;
  /** How many calls that cannot yield are under way in the running thread. */
  private barriers = 0;
  private nesting = 0;
  /** A count at this nesting could not see the locals below it, so they are owed another. */
  private countedAtNesting = 0;

  constructor(
    private readonly stack: CallStack,
    private readonly meter: Meter,
    private readonly services: Services,
  ) {}

  get canYield(): boolean {
    return this.thread !== undefined && this.barriers === 0;
  }

  createThread(body: Value): Thread {
    this.meter.allocate(BYTES.thread);
    const start = (results: Results): Results => {
      const args = listOf(results);
      this.stack.spreadCount = args.length;
      return this.services.callable(body)(...args);
    };
    return new Thread([{ location: undefined, saved: [body], resume: start }]);
  }

  resume(thread: Thread, args: readonly Value[]): Outcome {
    if (thread.status !== 'suspended') return refusal(`cannot resume ${thread.status} coroutine`);
    if (this.nesting >= MAX_NESTING) return refusal('C stack overflow');
    this.meter.spend(10);

    const { thread: resumer, barriers } = this;
    if (resumer) resumer.status = 'normal';
    thread.status = 'running';
    this.thread = thread;
    this.barriers = 0;
    this.nesting++;
    try {
      const results = this.drive(thread.frames, args, thread);
      if (results !== SUSPEND) return { status: 'returned', values: listOf(results) };
      const values = this.yielded ?? NONE;
      this.yielded = undefined;
      thread.status = 'suspended';
      return { status: 'yielded', values };
    } catch (thrown) {
      thread.error = this.settle(thrown);
      return { status: 'failed', error: thread.error };
    } finally {
      if (thread.status === 'running') thread.status = 'dead';
      if (resumer) resumer.status = 'running';
      this.thread = resumer;
      this.barriers = barriers;
      this.leaveNesting();
    }
  }

  yield(values: readonly Value[], then?: (resumedWith: readonly Value[]) => Results): Results {
    if (!this.canYield) throw new LuauError('attempt to yield across metamethod/C-call boundary');
    this.yielded = values;
    const resume = (results: Results): Results => (then ? then(listOf(results)) : results);
    return this.suspend({ location: undefined, saved: NONE, resume });
  }

  /** Moves the stack to the heap, then goes on. A host function must return what this returns. */
  pause(saved: readonly Value[], then: () => Results): Results {
    return this.suspend({ location: undefined, saved, resume: then });
  }

  /** Returns a large new value, first counting the memory if that has fallen due. */
  returnAllocated(value: Value): Results {
    return this.meter.isCountDue ? this.pause([value], () => value) : value;
  }

  /** Whether compiled code that is out of fuel, or too deep, must pause. */
  mustPause(): boolean {
    if (this.meter.fuel < 0) this.meter.refuel();
    return this.stack.depth > this.stack.depthLimit || this.isCountDue();
  }

  suspend(frame: Frame): Results {
    this.unwound.push(frame);
    return SUSPEND;
  }

  callThen(
    callee: Value,
    args: readonly Value[],
    then: (results: readonly Value[]) => Results,
    recover?: (error: LuauError) => Results,
  ): Results {
    const { depth } = this.stack;
    this.stack.moveTo(depth + 1, HOST_SITE);
    this.stack.spreadCount = args.length;
    let results: Results;
    try {
      results = this.services.callable(callee)(...args);
    } catch (thrown) {
      if (!recover) throw thrown;
      const error = this.settle(thrown);
      this.stack.depth = depth;
      return recover(error);
    }
    if (results === SUSPEND) {
      const resume = (later: Results): Results => then(listOf(later));
      return this.suspend({ location: undefined, saved: args, resume, recover });
    }
    this.stack.depth = depth;
    return then(listOf(results));
  }

  /** Calls from a host function, which shows as a level of the stack. The callee cannot yield. */
  call(callee: Value, args: readonly Value[]): Results {
    return this.withBarrier(true, () => {
      this.stack.spreadCount = args.length;
      return this.services.callable(callee)(...args);
    });
  }

  callMetamethod(callee: Value, args: readonly Value[]): Results {
    return this.withBarrier(false, () => this.services.callable(callee)(...args));
  }

  /** Runs a host function that calls `compare` many times, for the price of one `call`. */
  callRepeatedly(callee: LuauFunction, work: (compare: LuauFunction) => void): void {
    this.withBarrier(true, () => {
      const { stack } = this;
      const { depth } = stack;
      work((left, right) => {
        const results = callee(left, right);
        stack.depth = depth;
        return results === SUSPEND ? this.drive([], results, undefined) : results;
      });
      return NONE;
    });
  }

  /** Calls an error handler as if the calls that failed were still under way. */
  callHandler(handler: Value, error: LuauError): Results {
    const { stack } = this;
    const parent = stack.segment;
    const frames = (error.levels ?? []).map((location) => ({
      location,
      saved: NONE,
      resume: listOf,
    }));
    stack.segment = { parent, base: stack.depth, frames: frames.reverse(), thread: this.thread };
    try {
      return this.call(handler, [error.value]);
    } finally {
      stack.segment = parent;
    }
  }

  /** Completes a Luau error while the stack is still as it was thrown. Anything else goes on up. */
  settle(thrown: unknown): LuauError {
    const error = thrown instanceof LuauError ? thrown : this.fromJavaScript(thrown);
    if (error.levels) return error;
    this.unwound.length = 0;
    this.yielded = undefined;
    error.levels = this.stack.levels();
    if (error instanceof UnwordedError) {
      const argumentCount = this.stack.argumentCount();
      const message = error.word({ argumentCount, typeOf: this.services.typeOf });
      error.value = prefixOf(error.levels[0]) + message;
    }
    this.meter.spend(100);
    return error;
  }

  private fromJavaScript(thrown: unknown): LuauError {
    if (!(thrown instanceof Error) || thrown instanceof Stop) throw thrown;
    if (isNativeOverflow(thrown)) return runtimeError('stack overflow');
    // A string, array or map has reached the largest size that JavaScript allows.
    const isTooLarge = /Invalid (string|array) length|maximum size|allocation/.test(thrown.message);
    throw isTooLarge ? this.meter.outOfMemory() : thrown;
  }

  private withBarrier(isHostCall: boolean, work: () => Results): Results {
    if (this.nesting >= MAX_NESTING) throw runtimeError('C stack overflow');
    this.meter.spend(1);
    const { stack } = this;
    const { depth, depthLimit } = stack;
    const base = isHostCall ? depth + 1 : depth;
    if (isHostCall) stack.moveTo(base, HOST_SITE);
    stack.depthLimit = base + NATIVE_CALLS;
    this.nesting++;
    this.barriers++;
    try {
      let results = work();
      stack.depth = base;
      if (results === SUSPEND) results = this.drive([], results, undefined);
      stack.depth = depth;
      return results;
    } finally {
      stack.depthLimit = depthLimit;
      this.barriers--;
      this.leaveNesting();
    }
  }

  private leaveNesting(): void {
    if (--this.nesting < this.countedAtNesting) this.meter.interrupt();
  }

  /** Runs frames until none is left, or until they yield, when it returns SUSPEND. */
  private drive(frames: Frame[], first: Results, thread: Thread | undefined): Results {
    const { stack } = this;
    const { depth, depthLimit } = stack;
    const segment: Segment = { parent: stack.segment, base: depth, frames, thread };
    stack.segment = segment;
    try {
      let input: Results | LuauError = first;
      while (input === SUSPEND || frames.length > 0) {
        if (input === SUSPEND) {
          for (let frame = this.unwound.pop(); frame; frame = this.unwound.pop())
            frames.push(frame);
          if (this.yielded) return SUSPEND;
        }
        input = this.step(segment, input);
      }
      if (input instanceof LuauError) throw input;
      return input;
    } finally {
      stack.segment = segment.parent;
      stack.depth = depth;
      stack.depthLimit = depthLimit;
    }
  }

  /** Resumes the innermost frame with what the last one gave. */
  private step({ base, frames }: Segment, input: Results | LuauError): Results | LuauError {
    this.stack.depth = base;
    try {
      if (input === SUSPEND) this.usePause(frames);
      const frame = frames.pop();
      this.stack.depthLimit = base + Math.min(NATIVE_CALLS, MAX_CALLS - frames.length);
      if (input instanceof LuauError) return frame?.recover ? frame.recover(input) : input;
      return frame?.resume(input === SUSPEND ? NONE : input);
    } catch (thrown) {
      return this.settle(thrown);
    }
  }

  private usePause(frames: Frame[]): void {
    if (frames.length > MAX_CALLS) {
      frames.pop();
      throw runtimeError('stack overflow');
    }
    if (!this.isCountDue()) return;
    this.countedAtNesting = this.nesting > 1 ? this.nesting : 0;
    this.meter.recordCount(this.services.countMemory());
  }

  private isCountDue(): boolean {
    return this.meter.isCountDue || this.nesting < this.countedAtNesting;
  }
}

function refusal(message: string): Outcome {
  return { status: 'failed', error: new LuauError(message) };
}
