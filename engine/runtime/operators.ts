import { Vector3 } from '../datatypes/vector3';
import { toNumber } from './arguments';
import { calculate, calculateVector } from './arithmetic';
import { runtimeError, type LuauError } from './errors';
import type { Executor } from './executor';
import { basicTypeOf, type Metatables } from './metatables';
import { BYTES, type Meter } from './meter';
import { formatNumber } from './numbers';
import { Table } from './table';
import type { ArithmeticEvent } from './userdata';
import { firstOf, isTruthy, UserProxy, type Value } from './values';

/** Luau's operators on any values, with their metamethods and errors. */
export class Operators {
  /** Stand-ins for addresses, so that `tostring` gives the same on every run. */
  private readonly addresses = new WeakMap<object, number>();
  private addressCount = 0;

  constructor(
    private readonly metatables: Metatables,
    private readonly executor: Executor,
    private readonly meter: Meter,
  ) {}

  arithmetic(event: ArithmeticEvent, left: Value, right: Value): Value {
    const leftNumber = toNumber(left);
    const rightNumber = toNumber(right);
    if (leftNumber !== undefined && rightNumber !== undefined) {
      return calculate(event, leftNumber, rightNumber);
    }
    const vector = calculateVector(event, leftNumber ?? left, rightNumber ?? right);
    return vector ?? this.overloaded(event, left, right);
  }

  negate(value: Value): Value {
    if (value instanceof Vector3) return value.negate();
    const number = toNumber(value);
    return number === undefined ? this.overloaded('unm', value, value) : -number;
  }

  length(value: Value): number {
    if (typeof value === 'string') return value.length;
    const handler = this.metatables.metamethod(value, '__len');
    if (handler === undefined) {
      if (value instanceof Table) return value.array.length;
      throw runtimeError(`attempt to get length of a ${this.metatables.typeOf(value)} value`);
    }
    const length = this.call(handler, value, undefined);
    if (typeof length !== 'number') throw runtimeError("'__len' must return a number");
    return length;
  }

  /** `a .. b .. c`, which works from the right. */
  concat(operands: readonly Value[]): Value {
    let result = operands[operands.length - 1];
    for (let index = operands.length - 2; index >= 0; index--) {
      const left = operands[index];
      result =
        isText(left) && isText(result)
          ? textOf(left) + textOf(result)
          : this.concatOverloaded(left, result);
    }
    return typeof result === 'string' ? this.meter.string(result) : result;
  }

  equals(left: Value, right: Value): boolean {
    if (typeof left !== 'object' || typeof right !== 'object') return left === right;
    if (left instanceof Table || left instanceof UserProxy) {
      const isComparable = left.metatable !== undefined && left.constructor === right.constructor;
      const handler = isComparable ? this.sharedMetamethod(left, right, '__eq') : undefined;
      return handler === undefined ? left === right : isTruthy(this.call(handler, left, right));
    }
    if (left instanceof Vector3) return right instanceof Vector3 && left.equals(right);
    if (left === right) return true;
    const { types } = this.metatables;
    const type = types.of(left);
    if (!type?.definition.equals) return false;
    return type === types.of(right) && type.definition.equals(left, right);
  }

  lessThan(left: Value, right: Value): boolean {
    if (typeof left === 'number' && typeof right === 'number') return left < right;
    if (typeof left === 'string' && typeof right === 'string') return left < right;
    const result = this.order(left, right, '__lt');
    if (result === undefined) throw this.orderError(left, '<', right);
    return result;
  }

  lessOrEqual(left: Value, right: Value): boolean {
    if (typeof left === 'number' && typeof right === 'number') return left <= right;
    if (typeof left === 'string' && typeof right === 'string') return left <= right;
    const result = this.order(left, right, '__le');
    if (result !== undefined) return result;
    const isGreater = this.order(right, left, '__lt');
    if (isGreater === undefined) throw this.orderError(left, '<=', right);
    return !isGreater;
  }

  /** Luau's `tostring`. */
  toText(value: Value): string {
    if (isText(value)) return textOf(value);
    if (value === undefined) return 'nil';
    if (typeof value === 'boolean') return String(value);
    if (value instanceof Vector3) return [value.x, value.y, value.z].map(formatNumber).join(', ');

    const handler = this.metatables.metamethod(value, '__tostring');
    if (handler !== undefined) {
      const text = firstOf(this.executor.call(handler, [value]));
      if (!isText(text)) throw runtimeError("'__tostring' must return a string");
      return textOf(text);
    }
    const definition = this.metatables.types.of(value)?.definition;
    if (definition) return definition.toText?.(value) ?? definition.name;
    return `${basicTypeOf(value)}: 0x${this.addressOf(value).toString(16).padStart(16, '0')}`;
  }

  private addressOf(object: object): number {
    const address = this.addresses.get(object) ?? 0x1000_0000 + 64 * this.addressCount++;
    this.addresses.set(object, address);
    return address;
  }

  private overloaded(event: ArithmeticEvent | 'unm', left: Value, right: Value): Value {
    const { metatables } = this;
    for (const operand of [left, right]) {
      if (typeof operand !== 'object') continue;
      if (operand instanceof Table || operand instanceof UserProxy) {
        const handler = operand.metatable?.get(METAMETHODS[event]);
        if (handler !== undefined) return this.call(handler, left, right);
        continue;
      }
      const result = metatables.types.of(operand)?.definition.operators?.[event]?.(left, right);
      this.meter.freshBytes += BYTES.userdata;
      if (result !== undefined) return result;
    }
    const names = new Set([metatables.typeOf(left), metatables.typeOf(right)]);
    throw runtimeError(`attempt to perform arithmetic (${event}) on ${[...names].join(' and ')}`);
  }

  private concatOverloaded(left: Value, right: Value): Value {
    const { metatables } = this;
    const handler =
      metatables.metamethod(left, '__concat') ?? metatables.metamethod(right, '__concat');
    if (handler !== undefined) return this.call(handler, left, right);
    const names = `${metatables.typeOf(left)} with ${metatables.typeOf(right)}`;
    throw runtimeError(`attempt to concatenate ${names}`);
  }

  private order(left: Value, right: Value, event: string): boolean | undefined {
    if (basicTypeOf(left) !== basicTypeOf(right)) return undefined;
    const handler = this.sharedMetamethod(left, right, event);
    return handler === undefined ? undefined : isTruthy(this.call(handler, left, right));
  }

  private orderError(left: Value, operator: string, right: Value): LuauError {
    const { metatables } = this;
    return runtimeError(
      `attempt to compare ${metatables.typeOf(left)} ${operator} ${metatables.typeOf(right)}`,
    );
  }

  /** Comparisons use a metamethod only if both sides have the same one. */
  private sharedMetamethod(left: Value, right: Value, event: string): Value {
    const handler = this.metatables.metamethod(left, event);
    if (handler === undefined) return undefined;
    return handler === this.metatables.metamethod(right, event) ? handler : undefined;
  }

  private call(handler: Value, left: Value, right: Value): Value {
    return firstOf(this.executor.callMetamethod(handler, [left, right]));
  }
}

const METAMETHODS = {
  add: '__add',
  sub: '__sub',
  mul: '__mul',
  div: '__div',
  idiv: '__idiv',
  mod: '__mod',
  pow: '__pow',
  unm: '__unm',
} as const;

export function isText(value: Value): value is string | number {
  return typeof value === 'string' || typeof value === 'number';
}

export function textOf(value: string | number): string {
  return typeof value === 'string' ? value : formatNumber(value);
}
