import type { Vector3 } from '../datatypes/vector3';
import type { Location } from './errors';
import type { Table } from './table';
import type { Thread } from './thread';

/**
 * A Luau value. Nil is `undefined`, and a string holds one character from 0 to 255 for each byte.
 * A value is never an array, so an array can stand for several results.
 */
export type Value =
  | undefined
  | boolean
  | number
  | string
  | Table
  | LuauFunction
  | Thread
  | LuauBuffer
  | Vector3
  | Userdata;

/** An instance of a class given to `Runtime.defineType`. The odd member rules out arrays. */
export type Userdata = object & { readonly copyWithin?: never };

/** What a function returns: one value as it is, or any other number of them as an array. */
export type Results = Value | readonly Value[];

/** Compiled and host functions alike are plain JavaScript functions. */
export interface LuauFunction {
  (...args: Value[]): Results;
  /** The values that the function keeps alive, so that the memory count can find them. */
  upvalues?: readonly Value[];
  /** Host functions have none. */
  definition?: Definition;
}

/** What the closures of one function in a script have in common. */
export interface Definition {
  readonly location: Location;
  readonly parameterCount: number;
  readonly isVariadic: boolean;
  /** The script's globals. */
  readonly environment: Table;
  /** Unless this is set, each closure has globals of its own, in a box: its first upvalue. */
  readonly hasFixedGlobals: boolean;
  /** Goes on with a suspended call from the numbered point in it. */
  resume(closure: LuauFunction, point: number, saved: readonly Results[], input: Results): Results;
}

export class LuauBuffer {
  readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}

/** What `newproxy` makes. */
export class UserProxy {
  constructor(readonly metatable: Table | undefined) {}
}

/** A local that closures share and assign. No script sees the box, only what it holds. */
export class Box {
  declare value: Value;

  constructor(value: Value) {
    this.value = value;
  }
}

/** No results, which differs from one nil. */
export const NONE: readonly Value[] = [];

/** Stands for the results of a call that has left the JavaScript stack; see executor.ts. */
export const SUSPEND: readonly Value[] = [];

export const isList = Array.isArray as (results: Results) => results is readonly Value[];

export function listOf(results: Results): readonly Value[] {
  return isList(results) ? results : [results];
}

export function firstOf(results: Results): Value {
  return isList(results) ? results[0] : results;
}

export function isFunction(value: Value): value is LuauFunction {
  return typeof value === 'function';
}

export function isTruthy(value: Value): boolean {
  return value !== undefined && value !== false;
}
