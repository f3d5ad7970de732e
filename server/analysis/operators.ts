import type { ArithmeticOperator, ComparisonOperator } from '../../engine/syntax/ast';
import { calculate } from './numbers/arithmetic';
import { Quantity } from './numbers/quantity';
import { boundsOf } from './numbers/ranges';
import { componentsOf, isInt16, isOpaque, numericOf } from './numeric';
import { cframeArithmetic } from './roblox/cframes';
import { int16Result } from './roblox/int16';
import {
  booleanValue,
  numberValue,
  optionsOf,
  present,
  unknown,
  type NumberValue,
  type SingleValue,
  type Value,
  type VectorValue,
} from './values';

export function arithmetic(operator: ArithmeticOperator, left: Value, right: Value): Value {
  const [first, second] = [present(left), present(right)];
  if (first.kind === 'cframe') return cframeArithmetic(operator, first, second);
  // A metamethod may return anything.
  if (first.kind === 'table' || second.kind === 'table' || second.kind === 'cframe')
    return unknown();
  const [a, b] = [numericOf(left), numericOf(right)];
  if (a.kind === 'number' && b.kind === 'number') return numberArithmetic(operator, a, b);
  const vector = a.kind === 'vector' ? a : (b as VectorValue);
  if ([a, b].some((each) => each.kind === 'vector' && isInt16(each.type))) {
    return int16Result(operator, a, b);
  }
  const [own, others] = [componentsOf(a), componentsOf(b)];
  return {
    kind: 'vector',
    type: vector.type,
    components: vector.components.map((_, axis) =>
      float32(calculate(operator, own[axis], others[axis])),
    ),
    isSpoilt: [a, b].some((each) => each.kind === 'vector' && each.isSpoilt),
  };
}

export function negation(operand: Value): Value {
  return arithmetic('*', operand, numberValue(Quantity.of(-1)));
}

export function comparison(operator: ComparisonOperator, left: Value, right: Value): Value {
  if (operator === '==' || operator === '~=') {
    const answers = optionsOf(left).flatMap((a) => optionsOf(right).map((b) => areEqual(a, b)));
    const answer = answers.every((each) => each === answers[0]) ? answers[0] : undefined;
    return booleanValue(answer === undefined ? undefined : answer === (operator === '=='));
  }
  if (left.kind !== 'number' || right.kind !== 'number') return booleanValue(undefined);
  const [low, high] = operator.startsWith('<') ? [left, right] : [right, left];
  const [least, greatest] = boundsOf(high.quantity.minus(low.quantity));
  const allowsEqual = operator.endsWith('=');
  if (least > 0 || (least === 0 && allowsEqual)) return booleanValue(true);
  return booleanValue(greatest < 0 || (greatest === 0 && !allowsEqual) ? false : undefined);
}

/** Undefined when it cannot be told. */
export function areEqual(a: SingleValue, b: SingleValue): boolean | undefined {
  const [typeA, typeB] = [typeNameOf(a), typeNameOf(b)];
  if (typeA === undefined || typeB === undefined) return undefined;
  if (typeA !== typeB) return false;
  if (a.kind === 'nil') return true;
  if (a.kind === 'enum' && b.kind === 'enum') return a.type === b.type && a.name === b.name;
  const [constantA, constantB] = [primitiveOf(a), primitiveOf(b)];
  return constantA === undefined || constantB === undefined ? undefined : constantA === constantB;
}

/** What `typeof` gives, where that is certain. */
export function typeNameOf(value: SingleValue): string | undefined {
  if (isOpaque(value)) return undefined;
  switch (value.kind) {
    case 'number':
      return value.mayBeVector ? undefined : 'number';
    case 'vector':
    case 'region':
      return value.type;
    case 'cframe':
      return 'CFrame';
    case 'enum':
      return 'EnumItem';
    case 'nil':
    case 'boolean':
    case 'string':
    case 'table':
    case 'function':
      return value.kind;
    default:
      return undefined;
  }
}

/** As a component of a Vector3 or Vector2 holds it. */
export function float32(quantity: Quantity): Quantity {
  return quantity.constant === undefined ? quantity : Quantity.of(Math.fround(quantity.constant));
}

function numberArithmetic(operator: ArithmeticOperator, a: NumberValue, b: NumberValue): Value {
  // A vector can be scaled by a number, but not added to one.
  const scales = operator === '*' || operator === '/' || operator === '//';
  const mayBeVector = scales ? a.mayBeVector || b.mayBeVector : a.mayBeVector && b.mayBeVector;
  return { kind: 'number', quantity: calculate(operator, a.quantity, b.quantity), mayBeVector };
}

function primitiveOf(value: SingleValue): string | number | boolean | undefined {
  if (value.kind === 'number') return value.quantity.constant;
  return value.kind === 'string' || value.kind === 'boolean' ? value.constant : undefined;
}
