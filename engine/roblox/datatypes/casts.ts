/**
 * How the methods of instances read their arguments, with Roblox's messages, which name types as its
 * C++ does. `position` counts from 1, after `self`.
 */
import { CFrame } from '../../datatypes/cframe';
import { Color3 } from '../../datatypes/color3';
import { Vector3int16 } from '../../datatypes/int16';
import { Ray } from '../../datatypes/ray';
import { Region3, Region3int16 } from '../../datatypes/region3';
import { Vector3 } from '../../datatypes/vector3';
import { LuauError, Table, toNumber, type Runtime, type Value } from '../../runtime';
import type { Class } from '../../runtime/userdata';
import { EnumItem, toEnumItem } from './enums';

export type Cast<T> = (runtime: Runtime, value: Value, position: number) => T;

const NATIVE_NAMES = new Map([
  ['number', 'double'],
  ['boolean', 'bool'],
  ['function', 'Function'],
  ['CFrame', 'CoordinateFrame'],
  ['EnumItem', 'token'],
]);

function castError(runtime: Runtime, value: Value, position: number, target: string): LuauError {
  if (value === undefined) return new LuauError(`Argument ${position} missing or nil`);
  return new LuauError(`Unable to cast ${nativeNameOf(runtime, value)} to ${target}`);
}

function nativeNameOf(runtime: Runtime, value: Value): string {
  if (value instanceof Table) return value.array.length > 0 ? 'Array' : 'Dictionary';
  const name = runtime.typeOf(value);
  return NATIVE_NAMES.get(name) ?? name;
}

export function castTo<T extends object>(type: Class<T>, nativeName: string): Cast<T> {
  return (runtime, value, position) => {
    if (value instanceof type) return value;
    throw castError(runtime, value, position, nativeName);
  };
}

export const castVector3 = castTo(Vector3, 'Vector3');
export const castVector3int16 = castTo(Vector3int16, 'Vector3int16');
export const castCFrame = castTo(CFrame, 'CoordinateFrame');
export const castColor3 = castTo(Color3, 'Color3');
export const castRay = castTo(Ray, 'Ray');
export const castRegion3 = castTo(Region3, 'Region3');
export const castRegion3int16 = castTo(Region3int16, 'Region3int16');
export const castArray = castTo(Table, 'Array');

export function castNumber(runtime: Runtime, value: Value, position: number): number {
  const number = toNumber(value);
  if (number === undefined) throw castError(runtime, value, position, 'float');
  return number;
}

export function castBoolean(runtime: Runtime, value: Value, position: number): boolean {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'number') return value !== 0;
  throw castError(runtime, value, position, 'bool');
}

/** Takes an item, its name or its value. */
export function castEnum(
  runtime: Runtime,
  value: Value,
  position: number,
  enumName: string,
): EnumItem {
  const item = toEnumItem(enumName, value);
  if (item) return item;
  if (value instanceof EnumItem || typeof value === 'string' || typeof value === 'number') {
    throw new LuauError(`Invalid value "${runtime.toText(value)}" for enum ${enumName}`);
  }
  throw castError(runtime, value, position, 'token');
}
