/** The arguments of methods that datatypes/casts.ts does not read. Positions count after `self`. */
import { formatNumber, LuauError, type Value } from '../../runtime';
import { Instance } from './instance';

export function castString(value: Value, position: number): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return formatNumber(value);
  if (typeof value === 'boolean') return String(value);
  throw refusal(value, position, 'std::string');
}

export function castInstance(value: Value, position: number): Instance {
  if (value instanceof Instance) return value;
  throw refusal(value, position, 'Object');
}

function refusal(value: Value, position: number, target: string): LuauError {
  if (value === undefined) return new LuauError(`Argument ${position} missing or nil`);
  return new LuauError(`Unable to cast value to ${target}`);
}
