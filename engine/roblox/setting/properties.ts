import type { PlaceValue } from '../../formats/place';
import { LuauError, type Value } from '../../runtime';
import { valueFromPlace } from '../datatypes';
import { coerceProperty } from '../instances/coerce';
import type { Instance } from '../instances/instance';

/** The tree gives these, not the properties. */
const STRUCTURAL = new Set(['Name', 'Parent', 'ClassName']);

/** The type of a property, such as `Vector3` or `Enum.Material`, if a file may set it. */
export function typeOfProperty(instance: Instance, name: string): string | undefined {
  const info = STRUCTURAL.has(name) ? undefined : instance.instanceClass.infoOf(name);
  const isProperty = info?.kind === 'property' || info?.kind === 'read-only';
  return isProperty ? info.types[0].replace('?', '') : undefined;
}

/** Sets a property from a file, which may also set those that are read-only for scripts. */
export function restoreProperty(instance: Instance, name: string, stored: PlaceValue): void {
  const type = typeOfProperty(instance, name);
  if (type !== undefined) restoreValue(instance, name, valueFromPlace(stored, type.split('.')[1]));
}

/** A value that does not fit is left out: files hold much that scripts never see. */
export function restoreValue(instance: Instance, name: string, value: Value): void {
  const { instanceClass, world } = instance;
  const info = instanceClass.infoOf(name);
  if (!info || value === undefined) return;
  try {
    if (info.kind === 'property') instanceClass.member(name)?.set(instance, value);
    else instance.store(name, coerceProperty(world, name, info.types[0], value));
  } catch (error) {
    if (!(error instanceof LuauError)) throw error;
  }
}

export function restoreAttribute(instance: Instance, name: string, stored: PlaceValue): void {
  const value = valueFromPlace(stored);
  if (value !== undefined) (instance.attributes ??= new Map()).set(name, value);
}
