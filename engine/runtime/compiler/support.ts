import { Vector3 } from '../../datatypes/vector3';
import { checkTable, toNumber } from '../arguments';
import { calculateVector, power } from '../arithmetic';
import { runtimeError } from '../errors';
import { roundAway } from '../library/math';
import { noise } from '../library/noise';
import type { Machine } from '../machine';
import { Table } from '../table';
import type { ArithmeticEvent } from '../userdata';
import { Box, isFunction, isList, listOf, LuauBuffer, NONE, SUSPEND } from '../values';
import type { LuauFunction, Results, Value } from '../values';
import { createFieldSupport } from './field-support';

/** Everything that compiled code can name, other than JavaScript's `Math`. */
export type Support = Readonly<Record<string, unknown>>;

const SHARED = {
  Box,
  LuauBuffer,
  Table,
  Vector3,
  NONE,
  SUSPEND,
  isList,
  listOf,
  noise,
  power,
  roundAway,
};

export function createSupport(machine: Machine): Support {
  const { stack, meter, metatables } = machine;
  return {
    ...SHARED,
    stack,
    meter,
    sites: stack.siteAtDepth,
    callable: (value: Value) => metatables.callable(value),
    ...createFieldSupport(machine),
    ...createOperatorSupport(machine),
    ...createTableSupport(machine),
    ...createControlSupport(machine),
  };
}

// These take the depth and the site last, and record them before anything can fail or call.

function createOperatorSupport({ stack, meter, operators }: Machine): Support {
  const arithmetic =
    (event: ArithmeticEvent) => (left: Value, right: Value, depth: number, site: number) => {
      const vector = calculateVector(event, left, right);
      if (vector) return vector;
      stack.moveTo(depth, site);
      return operators.arithmetic(event, left, right);
    };
  const comparison =
    (compare: (left: Value, right: Value) => boolean) =>
    (left: Value, right: Value, depth: number, site: number) => {
      stack.moveTo(depth, site);
      return compare(left, right);
    };
  const events = ['add', 'sub', 'mul', 'div', 'idiv', 'mod', 'pow'] as const;
  return {
    ...Object.fromEntries(events.map((event) => [event, arithmetic(event)])),
    equals: comparison((left, right) => operators.equals(left, right)),
    lessThan: comparison((left, right) => operators.lessThan(left, right)),
    lessOrEqual: comparison((left, right) => operators.lessOrEqual(left, right)),
    negate(value: Value, depth: number, site: number) {
      stack.moveTo(depth, site);
      return operators.negate(value);
    },
    lengthOf(value: Value, depth: number, site: number) {
      stack.moveTo(depth, site);
      return operators.length(value);
    },
    concat(operands: readonly Value[], depth: number, site: number) {
      stack.moveTo(depth, site);
      return operators.concat(operands);
    },
    interpolate(parts: readonly Value[], depth: number, site: number) {
      stack.moveTo(depth, site);
      let text = '';
      for (const part of parts) text += operators.toText(part);
      return meter.string(text);
    },
  };
}

function createTableSupport({ stack, indexer }: Machine): Support {
  return {
    index(object: Value, key: Value, depth: number, site: number) {
      if (object instanceof Table && object.metatable === undefined) return object.get(key);
      stack.moveTo(depth, site);
      return indexer.index(object, key);
    },
    assign(object: Value, key: Value, value: Value, depth: number, site: number) {
      stack.moveTo(depth, site);
      indexer.assign(object, key, value);
    },
  };
}

function createControlSupport({ stack, executor, metatables, globals }: Machine): Support {
  const next = globals.get('next');
  const mustPause = (depth: number, site: number): boolean => {
    stack.moveTo(depth, site);
    return executor.mustPause();
  };
  return {
    // V8 cannot see through a proxy. It would otherwise inline this rare call into every loop, and
    // have no room left for the calls that matter.
    mustPause: new Proxy(mustPause, {}),

    suspend(closure: LuauFunction, point: number, saved: readonly Results[], depth: number) {
      const resume = (input: Results): Results =>
        closure.definition?.resume(closure, point, saved, input);
      return executor.suspend({ location: stack.locationAt(depth), closure, saved, resume });
    },

    forNumber(value: Value, position: number, depth: number, site: number) {
      const number = toNumber(value);
      if (number !== undefined) return number;
      stack.moveTo(depth, site);
      const what = ['initial value', 'limit', 'step'][position];
      const type = metatables.typeOf(value);
      throw runtimeError(`invalid 'for' ${what} (number expected, got ${type})`);
    },

    forTable(value: Value, name: string, depth: number, site: number) {
      stack.moveTo(depth, site);
      stack.spreadCount = 1;
      return checkTable(value, 1, name);
    },

    /** The function, state and control of a generic `for`. With no function it walks a table. */
    forIterator(iterator: Value, state: Value, control: Value, depth: number, site: number) {
      stack.moveTo(depth, site);
      const isWalk = iterator === next && state instanceof Table && control === undefined;
      if (isWalk) return [undefined, state, 0];
      if (isFunction(iterator)) return [iterator, state, control];

      const handler = metatables.metamethod(iterator, '__iter');
      if (handler !== undefined) {
        const [first, ...rest] = listOf(executor.callMetamethod(handler, [iterator]));
        return [metatables.callable(first), ...rest];
      }
      if (metatables.metamethod(iterator, '__call') !== undefined)
        return [iterator, state, control];
      if (iterator instanceof Table) return [undefined, iterator, 0];
      throw runtimeError(`attempt to iterate over a ${metatables.typeOf(iterator)} value`);
    },
  };
}
