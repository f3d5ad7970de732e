// Arithmetic on numbers and vectors, which needs no metamethod.
import { Vector3 } from '../datatypes/vector3';
import type { ArithmeticOperator } from '../syntax/ast';
import type { ArithmeticEvent } from './userdata';
import type { Value } from './values';

export const EVENT_OF_OPERATOR: Readonly<Record<ArithmeticOperator, ArithmeticEvent>> = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div',
  '//': 'idiv',
  '%': 'mod',
  '^': 'pow',
};

export function calculate(event: ArithmeticEvent, left: number, right: number): number {
  switch (event) {
    case 'add':
      return left + right;
    case 'sub':
      return left - right;
    case 'mul':
      return left * right;
    case 'div':
      return left / right;
    case 'idiv':
      return Math.floor(left / right);
    case 'mod':
      return left - Math.floor(left / right) * right;
    case 'pow':
      return power(left, right);
  }
}

/** C's `pow`, where JavaScript's differs from it. */
export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  // V8 misses some powers of ten by one bit, and scripts use them to round.
  if (base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400) {
    return Number(`1e${exponent}`);
  }
  return base ** exponent;
}

/** The result, if one operand is a vector and the other fits the operation. */
export function calculateVector(
  event: ArithmeticEvent,
  left: Value,
  right: Value,
): Vector3 | undefined {
  if (left instanceof Vector3 && right instanceof Vector3) {
    if (event === 'add') return left.add(right);
    if (event === 'sub') return left.subtract(right);
    return multiplyOrDivide(event, left, right);
  }
  if (left instanceof Vector3 && typeof right === 'number') {
    return event === 'mul' ? left.scale(right) : multiplyOrDivide(event, left, spread(right));
  }
  if (typeof left === 'number' && right instanceof Vector3) {
    return event === 'mul' ? right.scale(left) : multiplyOrDivide(event, spread(left), right);
  }
  return undefined;
}

function multiplyOrDivide(event: string, left: Vector3, right: Vector3): Vector3 | undefined {
  if (event === 'mul') return left.multiply(right);
  if (event === 'div') return left.divide(right);
  return event === 'idiv' ? left.divide(right).map(Math.floor) : undefined;
}

function spread(number: number): Vector3 {
  return new Vector3(number, number, number);
}
