import {
  argumentError,
  checkerOf,
  checkFunction,
  isFunction,
  LuauError,
  NONE,
  optionalNumber,
  Table,
  Thread,
  toNumber,
  type Results,
  type Value,
} from '../../runtime';
import type { World } from '../world';
import { FRAMES_PER_SECOND } from './scheduler';

/** The legacy `wait` runs at half the frame rate. */
const LEAST_LEGACY_WAIT = 2 / FRAMES_PER_SECOND;

const checkThread = checkerOf(Thread, 'thread');

/** The `task` library, and the legacy `wait`, `spawn` and `delay`. */
export function threadGlobals(world: World): Record<string, Value> {
  const { runtime, scheduler } = world;

  const threadOf = (body: Value, position: number, name: string): Thread => {
    if (body instanceof Thread) return body;
    if (isFunction(body)) return runtime.createThread(body);
    throw argumentError(position, name, 'function or thread expected');
  };

  const legacyDelay = (seconds: number, body: Value): Results => {
    const job = scheduler.hold(runtime.createThread(body));
    const start = scheduler.seconds;
    scheduler.setTimer(job, seconds, () =>
      scheduler.wake(job, [scheduler.seconds - start, scheduler.seconds]),
    );
    return NONE;
  };

  const task = Table.withFields({
    spawn(body: Value, ...args: Value[]) {
      const thread = threadOf(body, 1, 'spawn');
      scheduler.resume(thread, args);
      return thread;
    },
    defer(body: Value, ...args: Value[]) {
      const thread = threadOf(body, 1, 'defer');
      scheduler.defer(thread, args);
      return thread;
    },
    delay(duration: Value, body: Value, ...args: Value[]) {
      const seconds = optionalNumber(duration, 1, 'delay', 0);
      const job = scheduler.hold(threadOf(body, 2, 'delay'), args);
      scheduler.setTimer(job, seconds, () => scheduler.wake(job, args));
      return job.thread;
    },
    wait: (duration: Value) =>
      scheduler.sleep(optionalNumber(duration, 1, 'wait', 0), (elapsed) => elapsed),
    cancel(value: Value) {
      const thread = checkThread(value, 1, 'cancel');
      if (thread.status === 'running' || thread.status === 'normal') {
        throw new LuauError('cannot cancel thread');
      }
      scheduler.cancel(thread);
      return NONE;
    },
    // Actors run in turn, so there is only one phase.
    synchronize: () => NONE,
    desynchronize: () => NONE,
  }).freeze();

  const legacy = {
    wait: (duration: Value) =>
      scheduler.sleep(Math.max(toNumber(duration) ?? 0, LEAST_LEGACY_WAIT), (elapsed) => [
        elapsed,
        scheduler.seconds,
      ]),
    spawn: (body: Value) => legacyDelay(0, checkFunction(body, 1, 'spawn')),
    delay: (duration: Value, body: Value) =>
      legacyDelay(toNumber(duration) ?? 0, checkFunction(body, 2, 'delay')),
  };
  return { task, ...legacy, Wait: legacy.wait, Spawn: legacy.spawn, Delay: legacy.delay };
}
