import { Vector3 } from '../datatypes/vector3';
import { runtimeError } from './errors';
import { Table } from './table';
import { Thread } from './thread';
import type { UserdataTypes } from './userdata';
import { isFunction, LuauBuffer, UserProxy, type LuauFunction, type Value } from './values';

/** Luau's `type`. */
export function basicTypeOf(value: Value): string {
  if (typeof value === 'number') return 'number';
  if (typeof value === 'string') return 'string';
  if (typeof value !== 'object') return value === undefined ? 'nil' : typeof value;
  if (value instanceof Table) return 'table';
  if (value instanceof Vector3) return 'vector';
  if (value instanceof Thread) return 'thread';
  return value instanceof LuauBuffer ? 'buffer' : 'userdata';
}

/** Finds a value's type name, metatable and metamethods. */
export class Metatables {
  /** Shared by all strings. The string library fills it. */
  readonly ofStrings = new Table();

  constructor(readonly types: UserdataTypes) {}

  /** Luau's `typeof`. */
  typeOf(value: Value): string {
    if (typeof value !== 'object' || value instanceof Table) return basicTypeOf(value);
    return this.types.of(value)?.definition.name ?? basicTypeOf(value);
  }

  of(value: Value): Table | undefined {
    if (value instanceof Table || value instanceof UserProxy) return value.metatable;
    return typeof value === 'string' ? this.ofStrings : undefined;
  }

  metamethod(value: Value, event: string): Value {
    return this.of(value)?.get(event);
  }

  /** The function that a call of the value runs. */
  callable(value: Value): LuauFunction {
    if (isFunction(value)) return value;
    const handler = this.metamethod(value, '__call');
    if (isFunction(handler)) return (...args) => handler(value, ...args);
    throw runtimeError(`attempt to call a ${this.typeOf(value)} value`);
  }
}
