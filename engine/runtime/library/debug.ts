import {
  argumentError,
  checkString,
  optionalInteger,
  optionalString,
  toNumber,
} from '../arguments';
import type { Location } from '../errors';
import type { Machine } from '../machine';
import { Table } from '../table';
import { Thread } from '../thread';
import { isFunction, NONE, type LuauFunction, type Results, type Value } from '../values';
import type { Library } from './library';

export function createDebug(machine: Machine): Library {
  const { stack, executor, meter } = machine;

  /** Level 0 is the function that asks, or in another thread the one that it waits in. */
  function levelsOf(thread: Thread | undefined): (Location | undefined)[] {
    const levels = stack.levels(thread);
    return thread?.status === 'suspended' ? levels : [undefined, ...levels];
  }

  return {
    traceback(...args) {
      const { thread, rest, skipped } = takeThread(args);
      const isOwn = !thread || thread === executor.thread;
      const level = optionalInteger(rest[1], skipped + 2, 'traceback', isOwn ? 1 : 0);
      if (level < 0) throw argumentError(skipped + 2, 'traceback', "level can't be negative");
      const lines = levelsOf(thread).slice(level).flatMap(describe);
      if (rest[0] !== undefined)
        lines.unshift(optionalString(rest[0], skipped + 1, 'traceback', ''));
      return meter.string(lines.map((line) => `${line}\n`).join(''));
    },

    info(...args) {
      const { thread, rest, skipped } = takeThread(args);
      const [target] = rest;
      const level = toNumber(target);
      if (level === undefined && (thread || !isFunction(target))) {
        throw argumentError(skipped + 1, 'info', 'function or level expected');
      }
      if (level !== undefined && level < 0) {
        throw argumentError(skipped + 1, 'info', "level can't be negative");
      }
      const options = checkString(rest[1], skipped + 2, 'info');
      const answer = (location: Location | undefined, closure: LuauFunction | undefined): Results =>
        answerOptions(options, skipped + 2, location, closure, nameOfBuiltin(machine, closure));
      if (isFunction(target)) return answer(target.definition?.location, target);

      const levels = levelsOf(thread);
      const index = Math.trunc(level ?? 0);
      if (index >= levels.length) return NONE;
      if (!/[fa]/.test(options)) return answer(levels[index], undefined);
      if (thread?.status === 'suspended') {
        return answer(levels[index], thread.frames.at(-1 - index)?.closure);
      }
      return withFunctionAt(machine, index, (closure) => answer(levels[index], closure));
    },

    // Roblox's marks for its profiler, which scripts call freely.
    profilebegin: () => NONE,
    profileend: () => NONE,
    setmemorycategory: () => NONE,
    resetmemorycategory: () => NONE,
  };
}

/**
 * Goes on with the function that runs at a level of the stack. Only frames on the heap know their
 * function, so this pauses, and it sees no further than the nearest call that cannot yield.
 */
export function withFunctionAt(
  { executor, stack }: Machine,
  level: number,
  then: (closure: LuauFunction | undefined) => Results,
): Results {
  if (level === 0) return then(undefined);
  return executor.pause(NONE, () => then(stack.segment?.frames.at(-level)?.closure));
}

function takeThread(args: Value[]): { thread?: Thread; rest: Value[]; skipped: number } {
  const [thread, ...rest] = args;
  return thread instanceof Thread ? { thread, rest, skipped: 1 } : { rest: args, skipped: 0 };
}

function describe(location: Location | undefined): string[] {
  if (!location) return [];
  const { chunkName, lineInChunk, functionName } = location;
  return [`${chunkName}:${lineInChunk}${functionName ? ` function ${functionName}` : ''}`];
}

function answerOptions(
  options: string,
  position: number,
  location: Location | undefined,
  closure: LuauFunction | undefined,
  builtinName: string,
): Value[] {
  const definition = closure?.definition;
  const answers = new Map<string, Value[]>([
    ['s', [location?.chunkName ?? '[C]']],
    ['l', [location?.lineInChunk ?? -1]],
    ['n', [location?.functionName ?? builtinName]],
    ['f', [closure]],
    ['a', [definition?.parameterCount ?? 0, definition?.isVariadic ?? true]],
  ]);
  return [...options].flatMap((option, index) => {
    const answer = answers.get(option);
    if (!answer) throw argumentError(position, 'info', 'invalid option');
    if (options.indexOf(option) < index) throw argumentError(position, 'info', 'duplicate option');
    return answer;
  });
}

function nameOfBuiltin({ globals }: Machine, closure: LuauFunction | undefined): string {
  if (!closure || closure.definition) return '';
  const libraries = globals.values.filter((value) => value instanceof Table && value.isFrozen);
  for (const library of [globals, ...libraries]) {
    if (!(library instanceof Table)) continue;
    const name = library.shape.keys[library.values.indexOf(closure)];
    if (typeof name === 'string') return name;
  }
  return '';
}
