import type { Vector3 } from '../../datatypes/vector3';
import { LuauError, runtimeError } from '../errors';
import { whyNotAssignable } from '../indexer';
import type { Table } from '../table';
import type { LuauFunction } from '../values';

/** A library's members by name. */
export type Library = Record<string, LuauFunction | number | string | Vector3>;

/** The most values that Luau lets a library function return. */
export const MAX_RESULTS = 8000;

/** The largest string or buffer that Luau makes. */
export const MAX_STRING_BYTES = 2 ** 30;

/** A position in a string, where a negative one counts from the end. */
export function absolutePosition(position: number, length: number): number {
  return position >= 0 ? position : Math.max(0, length + position + 1);
}

/** Luau gives this error no position when a library function raises it. */
export function checkWritable(table: Table): void {
  const refusal = whyNotAssignable(table, 1);
  if (refusal) throw new LuauError(refusal);
}

export function checkSliceLength(length: number): void {
  if (length > MAX_RESULTS) throw runtimeError('stack overflow (string slice too long)');
}
