import { checkerOf, checkFunction } from '../arguments';
import { prefixOf, runtimeError, type LuauError } from '../errors';
import type { Machine } from '../machine';
import { isText, textOf } from '../operators';
import { Thread } from '../thread';
import type { LuauFunction } from '../values';
import type { Library } from './library';

const checkThread = checkerOf(Thread, 'thread');

export function createCoroutine({ executor, stack, host }: Machine): Library {
  /** The error goes on in the caller, and keeps the place where it arose. */
  function passOn(error: LuauError): LuauError {
    const levels = stack.levels();
    if (isText(error.value)) error.value = prefixOf(levels[0]) + textOf(error.value);
    error.levels = [...(error.levels ?? []).slice(0, 128), ...levels];
    return error;
  }

  return {
    create: (body) => executor.createThread(checkFunction(body, 1, 'create')),
    resume(thread, ...args) {
      const outcome = executor.resume(checkThread(thread, 1, 'resume'), args);
      if (outcome.status !== 'failed') return [true, ...outcome.values];
      host.onCaughtError?.(outcome.error);
      return [false, outcome.error.value];
    },
    wrap(body) {
      const thread = executor.createThread(checkFunction(body, 1, 'wrap'));
      const resume: LuauFunction = (...args) => {
        const outcome = executor.resume(thread, args);
        if (outcome.status === 'failed') throw passOn(outcome.error);
        return outcome.values;
      };
      resume.upvalues = [thread];
      return resume;
    },
    yield: (...values) => executor.yield(values),
    status: (thread) => checkThread(thread, 1, 'status').status,
    running: () => executor.thread,
    isyieldable: () => executor.canYield,
    close(value) {
      const thread = checkThread(value, 1, 'close');
      const { status, error } = thread;
      if (status === 'running' || status === 'normal') {
        throw runtimeError(`cannot close ${status} coroutine`);
      }
      thread.close();
      thread.error = undefined;
      return error ? [false, error.value] : true;
    },
  };
}
