import type { Chunk } from '../../syntax/ast';
import { parse } from '../../syntax/parser';
import { argumentError, checkInteger, checkString, checkTable, optionalString } from '../arguments';
import { LuauError, runtimeError } from '../errors';
import type { Machine } from '../machine';
import { Table } from '../table';
import { Box, isFunction, NONE, type LuauFunction, type Results, type Value } from '../values';
import { withFunctionAt } from './debug';
import type { Library } from './library';

export type LoadString = (chunk: Chunk, chunkName: string, environment: Table) => LuauFunction;

/** What loading one character of source takes, roughly. */
const STEPS_PER_CHARACTER = 10;
const BYTES_PER_CHARACTER = 32;

export function createEnvironments(machine: Machine, loadString: LoadString): Library {
  const { meter } = machine;

  /** Goes on with the globals of the script that called. */
  function withScriptGlobals(then: (environment: Table) => Results): Results {
    return machine.executor.pause(NONE, () => {
      const caller = machine.stack.segment?.frames.findLast((frame) => frame.closure)?.closure;
      const fallback = Table.withFields({ __index: machine.globals });
      return then(caller?.definition?.environment ?? new Table().setMetatable(fallback));
    });
  }

  function withTarget(target: Value, name: string, then: (closure: Value) => Results): Results {
    if (isFunction(target)) return then(target);
    const level = checkInteger(target, 1, name);
    if (level < 0) throw argumentError(1, name, 'level must be non-negative');
    if (level > machine.stack.levels(undefined, level).length) {
      throw argumentError(1, name, 'invalid level');
    }
    return withFunctionAt(machine, level, then);
  }

  return {
    getfenv: (target = 1) =>
      withTarget(
        target,
        'getfenv',
        (closure) => environmentOf(closure) ?? withScriptGlobals((table) => table),
      ),

    setfenv(target, table) {
      const environment = checkTable(table, 2, 'setfenv');
      return withTarget(target, 'setfenv', (closure) => {
        if (target === 0) return NONE;
        const box = boxOf(closure);
        if (!box) throw runtimeError("'setfenv' cannot change environment of given object");
        box.value = environment;
        return closure;
      });
    },

    loadstring(text, name) {
      const source = checkString(text, 1, 'loadstring');
      const chunkName = shortNameOf(optionalString(name, 2, 'loadstring', source));
      meter.allocate(source.length * BYTES_PER_CHARACTER);
      meter.spend(5000 + source.length * STEPS_PER_CHARACTER);
      return withScriptGlobals((environment) => {
        try {
          return loadString(parse(source, { isBytes: true }), chunkName, environment);
        } catch (error) {
          if (error instanceof LuauError) return [undefined, error.value];
          throw error;
        }
      });
    },
  };
}

function boxOf(closure: Value): Box | undefined {
  if (!isFunction(closure) || closure.definition?.hasFixedGlobals !== false) return undefined;
  const box = closure.upvalues?.[0];
  return box instanceof Box ? box : undefined;
}

function environmentOf(closure: Value): Table | undefined {
  if (!isFunction(closure)) return undefined;
  const environment = boxOf(closure)?.value ?? closure.definition?.environment;
  return environment instanceof Table ? environment : undefined;
}

const MAX_NAME_LENGTH = 255;

/** How Luau's messages show a chunk's name. */
function shortNameOf(name: string): string {
  const rest = name.slice(1);
  if (name.startsWith('=')) return rest.slice(0, MAX_NAME_LENGTH);
  if (name.startsWith('@')) {
    return rest.length > MAX_NAME_LENGTH ? `...${rest.slice(3 - MAX_NAME_LENGTH)}` : rest;
  }
  const [start] = name.slice(0, MAX_NAME_LENGTH - '[string "..."]'.length).split(/[\r\n]/, 1);
  return `[string "${start}${start === name ? '' : '...'}"]`;
}
