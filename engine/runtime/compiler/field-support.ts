import { indexHandlerOf } from '../indexer';
import { runtimeError } from '../errors';
import type { Machine } from '../machine';
import { BYTES } from '../meter';
import { ABSENT } from '../shape';
import { Table } from '../table';
import { UserProxy, type Value } from '../values';
import type { FieldCache } from './field-cache';

/** A longer chain of `__index` tables goes uncached. */
const MAX_CACHED_STEPS = 8;

interface FieldSupport {
  getField(object: Value, cache: FieldCache, depth: number): Value;
  getMethod(object: Value, cache: FieldCache, depth: number): Value;
  setField(object: Value, cache: FieldCache, value: Value, depth: number): void;
}

/** What compiled code calls for `a.name` when its inline check fails. Each call refills the cache. */
export function createFieldSupport(machine: Machine): FieldSupport {
  const { stack, meter, indexer, metatables, shapes } = machine;

  function getFromTable(object: Table, first: FieldCache, depth: number): Value {
    let table = object;
    let cache = first;
    for (let step = 0; step < MAX_CACHED_STEPS; step++) {
      const slot = cache.slotIn(table);
      const value = slot === ABSENT ? undefined : table.values[slot];
      if (value !== undefined) return value;
      const handler = indexHandlerOf(table);
      if (handler === undefined) return undefined;
      if (!(handler instanceof Table)) break;
      table = handler;
      cache = cache.inherited;
    }
    stack.moveTo(depth, first.site);
    return indexer.index(object, first.name);
  }

  function meetUserdata(object: object, cache: FieldCache): void {
    // Whatever the member is, it may well make a new object.
    meter.freshBytes += BYTES.vector;
    if (object.constructor === cache.userdataClass) return;
    cache.learnClass(object.constructor, indexer.definedTypeOf(object));
  }

  function getField(object: Value, cache: FieldCache, depth: number): Value {
    if (object instanceof Table) return getFromTable(object, cache, depth);
    stack.moveTo(depth, cache.site);
    if (typeof object === 'object') {
      meetUserdata(object, cache);
      if (cache.property) return cache.property(object);
    }
    return indexer.index(object, cache.name);
  }

  function getMethod(object: Value, cache: FieldCache, depth: number): Value {
    if (typeof object === 'object' && !(object instanceof Table)) {
      meetUserdata(object, cache);
      if (cache.method) return cache.method;
    }
    const namecall = object instanceof UserProxy ? object.metatable?.get('__namecall') : undefined;
    const method = namecall ?? getField(object, cache, depth);
    if (method !== undefined) return method;
    stack.moveTo(depth, cache.site);
    const type = metatables.typeOf(object);
    throw runtimeError(`attempt to call missing method '${cache.name}' of ${type}`);
  }

  function setField(object: Value, cache: FieldCache, value: Value, depth: number): void {
    if (object instanceof Table && !object.isFrozen) {
      const slot = cache.slotIn(object);
      const isPresent = slot !== ABSENT && object.values[slot] !== undefined;
      if (isPresent || object.metatable?.get('__newindex') === undefined) {
        if (slot !== ABSENT) object.values[slot] = value;
        else if (value !== undefined) addField(object, cache, value);
        return;
      }
    }
    stack.moveTo(depth, cache.site);
    indexer.assign(object, cache.name, value);
  }

  function addField(table: Table, cache: FieldCache, value: Value): void {
    if (table.shape !== cache.shapeBefore) {
      cache.shapeBefore = table.shape;
      cache.shapeAfter = shapes.extend(table.shape, cache.name);
    }
    if (!cache.shapeAfter) return indexer.rawAssign(table, cache.name, value);
    meter.freshBytes += BYTES.vector;
    table.extend(cache.shapeAfter, value);
  }

  return { getField, getMethod, setField };
}
