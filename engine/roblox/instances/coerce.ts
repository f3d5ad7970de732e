import { isTruthy, LuauError, toNumber, type Value } from '../../runtime';
import { toEnumItem } from '../datatypes';
import type { World } from '../world';
import { Instance } from './instance';

/** Types that no script can make a value of, or that Roblox converts many others to. */
const UNCHECKED = new Set(['any', 'Content', 'User', 'QFont', 'QDir', 'SecurityCapabilities']);

/** Converts a value to a property's type as Roblox does, or fails as it does. */
export function coerceProperty(world: World, name: string, declared: string, value: Value): Value {
  const type = declared.endsWith('?') ? declared.slice(0, -1) : declared;
  const allowsNil = type !== declared || type === 'function' || type === 'PhysicalProperties';
  if (value === undefined && allowsNil) return undefined;
  const got = world.runtime.typeOf(value);
  if (got === type || UNCHECKED.has(type)) return value;

  const refuse = (expected: string): never => {
    throw new LuauError(`Unable to assign property ${name}. ${expected} expected, got ${got}`);
  };
  if (type === 'boolean') return isTruthy(value);
  if (type === 'number') return toNumber(value ?? 0) ?? refuse(type);
  if (type === 'string' || type === 'ProtectedString') {
    return got === 'number' || got === 'string' ? world.runtime.toText(value) : refuse('string');
  }
  if (type.startsWith('Enum.')) {
    const enumName = type.slice('Enum.'.length);
    const item = toEnumItem(enumName, value);
    if (item) return item;
    if (got !== 'string' && got !== 'number') return refuse('EnumItem, number, or string');
    const spelt =
      got === 'string' ? `"${world.runtime.toText(value)}"` : world.runtime.toText(value);
    throw new LuauError(`Invalid value ${spelt} for enum ${enumName}`);
  }
  const isReference = world.classes.named(type) !== undefined;
  if (isReference && (value === undefined || (value instanceof Instance && value.isA(type)))) {
    return value;
  }
  return refuse(type);
}
