import { checkFunction, checkPresent, optionalInteger, optionalString } from '../arguments';
import { LuauError, prefixOf, runtimeError } from '../errors';
import type { Machine } from '../machine';
import { isText, textOf } from '../operators';
import { firstOf, isTruthy, type LuauFunction, type Value } from '../values';
import type { Library } from './library';

export function createErrorHandling({ executor, stack, host }: Machine): Library {
  const succeed = (results: readonly Value[]): Value[] => [true, ...results];

  const pcall: LuauFunction = (...args) =>
    executor.callThen(checkPresent(args, 1), args.slice(1), succeed, (error) => {
      host.onCaughtError?.(error);
      return [false, error.value];
    });

  function handle(handler: Value, error: LuauError): Value {
    host.onCaughtError?.(error);
    const { depth } = stack;
    try {
      return firstOf(executor.callHandler(handler, error));
    } catch (thrown) {
      executor.settle(thrown);
      stack.depth = depth;
      return 'error in error handling';
    }
  }

  return {
    pcall,
    ypcall: pcall,
    xpcall(callee, handler, ...args) {
      checkFunction(handler, 2, 'xpcall');
      return executor.callThen(callee, args, succeed, (error) => [false, handle(handler, error)]);
    },
    error(value, levelArgument) {
      const level = optionalInteger(levelArgument, 2, 'error', 1);
      if (!isText(value) || level <= 0) throw new LuauError(value);
      throw new LuauError(prefixOf(stack.levels(undefined, level)[level - 1]) + textOf(value));
    },
    assert(...args) {
      if (isTruthy(checkPresent(args, 1))) return args;
      throw runtimeError(optionalString(args[1], 2, 'assert', 'assertion failed!'));
    },
  };
}
