import { Vector3 } from '../../datatypes/vector3';
import type { ArithmeticOperator, BinaryOperator } from '../../syntax/ast';
import { calculate, calculateVector, EVENT_OF_OPERATOR } from '../arithmetic';
import { Table } from '../table';
import { LuauBuffer, type Value } from '../values';

export type Kind =
  | 'unknown'
  | 'nil'
  | 'boolean'
  | 'number'
  | 'string'
  | 'function'
  | 'table'
  | 'vector'
  | 'buffer'
  | 'userdata';

/** What is certain about a value. An expression with a constant value has no effects. */
export interface Fact {
  readonly kind: Kind;
  readonly isConstant: boolean;
  readonly value: Value;
}

export const UNKNOWN = kindFact('unknown');

export function kindFact(kind: Kind): Fact {
  return { kind, isConstant: false, value: undefined };
}

export function constantFact(value: Value): Fact {
  return { kind: kindOf(value), isConstant: true, value };
}

function kindOf(value: Value): Kind {
  const type = typeof value;
  if (type === 'number' || type === 'string' || type === 'boolean' || type === 'function') {
    return type;
  }
  if (value instanceof Table) return 'table';
  if (value instanceof Vector3) return 'vector';
  if (value instanceof LuauBuffer) return 'buffer';
  return value === undefined ? 'nil' : 'userdata';
}

/** What holds of a value that is one of the two. */
export function joinFacts(first: Fact, second: Fact): Fact {
  return first.kind === second.kind ? kindFact(first.kind) : UNKNOWN;
}

export function isArithmetic(operator: BinaryOperator): operator is ArithmeticOperator {
  return Object.hasOwn(EVENT_OF_OPERATOR, operator);
}

export function arithmeticFact(operator: ArithmeticOperator, left: Fact, right: Fact): Fact {
  if (typeof left.value === 'number' && typeof right.value === 'number') {
    return constantFact(calculate(EVENT_OF_OPERATOR[operator], left.value, right.value));
  }
  const vector = calculateVector(EVENT_OF_OPERATOR[operator], left.value, right.value);
  if (vector) return constantFact(vector);
  const kinds = [left.kind, right.kind];
  if (!kinds.every((kind) => kind === 'number' || kind === 'vector')) return UNKNOWN;
  // Where a vector and a number do not combine, the operation fails and there is no value.
  return kindFact(kinds.includes('vector') ? 'vector' : 'number');
}
