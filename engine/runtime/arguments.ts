// Checks of a host function's arguments, with Luau's own messages. Each takes the argument,
// its position from 1, and the function's name.
import { Vector3 } from '../datatypes/vector3';
import { runtimeError, UnwordedError, type LuauError } from './errors';
import { formatNumber, parseNumber } from './numbers';
import { Table } from './table';
import { isFunction, type LuauFunction, type Value } from './values';

/** `invalid argument #1 to 'new' (reason)`. Without a name, as for an operator, `to` is left out. */
export function argumentError(position: number, name: string | undefined, why: string): LuauError {
  return runtimeError(`invalid ${argumentOf(position, name)} (${why})`);
}

/** `invalid argument #1 to 'new' (Vector3 expected, got number)`, or `missing argument …`. */
export function typeError(
  value: Value,
  position: number,
  name: string | undefined,
  expected: string,
): LuauError {
  const argument = argumentOf(position, name);
  return new UnwordedError((call) =>
    value === undefined && position > call.argumentCount
      ? `missing ${argument} (${expected} expected)`
      : `invalid ${argument} (${expected} expected, got ${call.typeOf(value)})`,
  );
}

function argumentOf(position: number, name: string | undefined): string {
  return name === undefined ? `argument #${position}` : `argument #${position} to '${name}'`;
}

/** A number, or a string that spells one. */
export function toNumber(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  return typeof value === 'string' ? parseNumber(value) : undefined;
}

export function checkNumber(value: Value, position: number, name?: string): number {
  const number = toNumber(value);
  if (number === undefined) throw typeError(value, position, name, 'number');
  return number;
}

/** Cut toward zero. What does not fit 32 bits becomes the least integer, as on x86. */
export function checkInteger(value: Value, position: number, name?: string): number {
  const number = checkNumber(value, position, name);
  return number > -0x80000000 && number < 0x80000000 ? number | 0 : -0x80000000;
}

export function optionalNumber(value: Value, position: number, name: string, or: number): number {
  return value === undefined ? or : checkNumber(value, position, name);
}

export function optionalInteger(value: Value, position: number, name: string, or: number): number {
  return value === undefined ? or : checkInteger(value, position, name);
}

/** A string, or a number as one. */
export function checkString(value: Value, position: number, name?: string): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return formatNumber(value);
  throw typeError(value, position, name, 'string');
}

export function optionalString(value: Value, position: number, name: string, or: string): string {
  return value === undefined ? or : checkString(value, position, name);
}

export function checkTable(value: Value, position: number, name?: string): Table {
  if (value instanceof Table) return value;
  throw typeError(value, position, name, 'table');
}

export function checkFunction(value: Value, position: number, name?: string): LuauFunction {
  if (isFunction(value)) return value;
  throw typeError(value, position, name, 'function');
}

export function checkVector(value: Value, position: number, name?: string): Vector3 {
  if (value instanceof Vector3) return value;
  throw typeError(value, position, name, 'vector');
}

/** Any value, nil included, so long as it was passed. */
export function checkPresent(args: readonly Value[], position: number): Value {
  if (position > args.length) throw runtimeError(`missing argument #${position}`);
  return args[position - 1];
}

/** Makes the check for a class: `const checkCFrame = checkerOf(CFrame, 'CFrame')`. */
export function checkerOf<T extends object>(
  type: abstract new (...args: never[]) => T,
  typeName: string,
): (value: Value, position: number, name?: string) => T {
  return (value, position, name) => {
    if (value instanceof type) return value;
    throw typeError(value, position, name, typeName);
  };
}
