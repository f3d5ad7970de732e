import { Vector3 } from '../datatypes/vector3';
import { LuauError, runtimeError } from './errors';
import type { Executor } from './executor';
import type { Metatables } from './metatables';
import { BYTES, type Meter } from './meter';
import { isText, textOf } from './operators';
import { ABSENT } from './shape';
import { Table } from './table';
import type { DefinedType } from './userdata';
import { firstOf, isFunction, type Value } from './values';

const MAX_CHAIN_LENGTH = 100;

/** A vector's components by every name they have. */
export const AXES: ReadonlyMap<Value, 'x' | 'y' | 'z'> = new Map(
  (['x', 'y', 'z'] as const).flatMap((axis) => [
    [axis, axis],
    [axis.toUpperCase(), axis],
  ]),
);

/** `a[b]` and `a[b] = c` on any values, with their metamethods and errors. */
export class Indexer {
  constructor(
    private readonly metatables: Metatables,
    private readonly executor: Executor,
    private readonly meter: Meter,
  ) {}

  index(start: Value, key: Value): Value {
    let object = start;
    for (let step = 0; step < MAX_CHAIN_LENGTH; step++) {
      let handler: Value;
      if (object instanceof Table) {
        const value = object.get(key);
        if (value !== undefined) return value;
        handler = indexHandlerOf(object);
        if (handler === undefined) return undefined;
      } else {
        handler = this.metatables.metamethod(object, '__index');
        if (handler === undefined) return this.indexUserdata(object, key);
      }
      if (isFunction(handler)) return firstOf(this.executor.callMetamethod(handler, [object, key]));
      object = handler;
    }
    throw runtimeError("'__index' chain too long; possible loop");
  }

  assign(start: Value, key: Value, value: Value): void {
    let object = start;
    for (let step = 0; step < MAX_CHAIN_LENGTH; step++) {
      const handler = this.metatables.metamethod(object, '__newindex');
      if (object instanceof Table && (handler === undefined || object.get(key) !== undefined)) {
        return this.rawAssign(object, key, value);
      }
      if (handler === undefined) return this.assignUserdata(object, key, value);
      if (isFunction(handler))
        return void this.executor.callMetamethod(handler, [object, key, value]);
      object = handler;
    }
    throw runtimeError("'__newindex' chain too long; possible loop");
  }

  rawAssign(table: Table, key: Value, value: Value): void {
    const refusal = whyNotAssignable(table, key);
    if (refusal) throw runtimeError(refusal);
    const { shape } = table;
    table.set(key, value);
    this.meter.freshBytes += BYTES.entry + BYTES.vector + (shape === table.shape ? 0 : BYTES.table);
  }

  /** The type that the host has defined for a value. */
  definedTypeOf(value: Value): DefinedType | undefined {
    return typeof value === 'object' ? this.metatables.types.of(value) : undefined;
  }

  private indexUserdata(object: Value, key: Value): Value {
    if (object instanceof Vector3) {
      const axis = AXES.get(key);
      if (axis) return object[axis];
    }
    const type = this.definedTypeOf(object);
    if (!type || typeof object !== 'object') throw this.indexError(object, key);
    const read = type.properties.get(key);
    if (read) return read(object);
    const method = type.checkedMethods.get(key);
    if (method) return method;
    if (type.definition.index) return type.definition.index(object, key);
    throw new LuauError(`${this.nameOf(key)} is not a valid member of ${type.definition.name}`);
  }

  private assignUserdata(object: Value, key: Value, value: Value): void {
    const definition = this.definedTypeOf(object)?.definition;
    if (!definition || typeof object !== 'object') throw this.indexError(object, key);
    if (!definition.assign) throw new LuauError(`${this.nameOf(key)} cannot be assigned to`);
    definition.assign(object, key, value);
  }

  private nameOf(key: Value): string {
    return isText(key) ? textOf(key) : this.metatables.typeOf(key);
  }

  private indexError(object: Value, key: Value): LuauError {
    const isShort = typeof key === 'string' && key.length <= 64;
    const shown = isShort ? `'${key}'` : this.metatables.typeOf(key);
    return runtimeError(`attempt to index ${this.metatables.typeOf(object)} with ${shown}`);
  }
}

export function whyNotAssignable(table: Table, key: Value): string | undefined {
  if (table.isFrozen) return 'attempt to modify a readonly table';
  if (key === undefined) return 'table index is nil';
  if (typeof key === 'number') return Number.isNaN(key) ? 'table index is NaN' : undefined;
  return key instanceof Vector3 && !key.equals(key) ? 'table index contains NaN' : undefined;
}

export function indexHandlerOf({ metatable }: Table): Value {
  if (metatable === undefined) return undefined;
  const slot = metatable.shape.indexSlot;
  return slot === ABSENT ? undefined : metatable.values[slot];
}
