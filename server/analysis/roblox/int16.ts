import {
  int16Arithmetic,
  overflowsInt16,
  toInt16,
  type Int16Operator,
} from '../../../engine/datatypes/int16';
import type { ArithmeticOperator } from '../../../engine/syntax/ast';
import { calculate, rounded } from '../numbers/arithmetic';
import { constantsOf, Quantity } from '../numbers/quantity';
import { boundsOf, reachedBy } from '../numbers/ranges';
import { anyVector, componentsOf, isInt16 } from '../numeric';
import { lost, type NumberValue, type Value, type VectorType, type VectorValue } from '../values';

type Operand = NumberValue | VectorValue;

/** The vector that holds these components once Roblox has cut and wrapped them. */
export function storedAsInt16(type: VectorType, given: readonly Quantity[]): VectorValue {
  const components = given.map((component) => {
    if (component.constant !== undefined) return Quantity.of(toInt16(component.constant));
    if (overflowOf(component) !== undefined)
      return Quantity.unknown({ isInteger: true, isLost: true });
    const hasFraction = component.terms.some(
      ({ unknown, factor }) => !Number.isInteger(factor) || unknown.facts.variation,
    );
    // An unknown number given to an int16 is taken to be whole, so that sizes still cancel.
    return hasFraction || !Number.isInteger(component.offset)
      ? rounded(component, Math.trunc)
      : component;
  });
  return {
    kind: 'vector',
    type,
    components,
    isSpoilt: given.some((each) => overflowOf(each) !== undefined),
  };
}

/** A value that the number is known to take and that an int16 cannot hold. */
export function overflowOf(quantity: Quantity): number | undefined {
  const reached = reachedBy(quantity)?.findLast(overflowsInt16);
  if (reached !== undefined) return reached;
  const [least, greatest] = boundsOf(quantity);
  const nearest = least > 0 ? least : Math.min(greatest, 0);
  return overflowsInt16(nearest) ? nearest : undefined;
}

/** Arithmetic with an int16 vector on one side or both. */
export function int16Result(operator: ArithmeticOperator, left: Operand, right: Operand): Value {
  const vector = int16Among(left, right);
  if (!vector || !isInt16Operation(operator, left, right)) return lost();
  const components = componentsBeforeWrap(operator, left, right);
  if (!components) return { ...anyVector(vector.type, { isLost: true }), isSpoilt: true };
  const result = storedAsInt16(vector.type, components);
  const isSpoilt = [left, right].some((each) => each.kind === 'vector' && each.isSpoilt);
  return {
    ...result,
    isSpoilt: result.isSpoilt || isSpoilt || cutFactorOf(operator, left, right) !== undefined,
  };
}

export function int16Among(left: Operand, right: Operand): VectorValue | undefined {
  return [left, right].find(
    (each): each is VectorValue => each.kind === 'vector' && isInt16(each.type),
  );
}

/** Whether Roblox has this operator for these operands, one of which is an int16 vector. */
export function isInt16Operation(
  operator: ArithmeticOperator,
  left: Operand,
  right: Operand,
): operator is Int16Operator {
  if (operator === '//' || operator === '%' || operator === '^') return false;
  if (left.kind === 'vector' && right.kind === 'vector') return left.type === right.type;
  const isUnknown = [left, right].some((each) => each.kind === 'number' && each.mayBeVector);
  return isUnknown || operator === '*' || operator === '/';
}

/** Undefined where Roblox raises `Divide by zero exception`. */
export function componentsBeforeWrap(
  operator: Int16Operator,
  left: Operand,
  right: Operand,
): Quantity[] | undefined {
  const dimensions = int16Among(left, right)?.components.length;
  const [a, b] = [componentsOf(left, dimensions), componentsOf(right, dimensions)];
  // Only the divisor decides whether it throws, so 1 stands in for a component that is not known.
  const sample = (operand: Operand, components: readonly Quantity[]): number | number[] => {
    const constants = components.map(({ constant }) => constant ?? 1);
    return operand.kind === 'number' ? constants[0] : constants;
  };
  const folded = int16Arithmetic(operator, sample(left, a), sample(right, b));
  return folded?.map((constant, axis) => {
    if (constantsOf([a[axis], b[axis]]) || (operator === '/' && b[axis].constant === 0))
      return Quantity.of(constant);
    const cutsFactor = operator === '*' && dimensions === 3;
    const cut = (each: Quantity): Quantity =>
      cutsFactor && each.constant !== undefined ? rounded(each, Math.trunc) : each;
    return calculate(operator, cut(a[axis]), cut(b[axis]));
  });
}

/** The fraction in `v * 0.5`, which a Vector3int16 cuts before it multiplies. */
export function cutFactorOf(
  operator: ArithmeticOperator,
  left: Operand,
  right: Operand,
): number | undefined {
  if (operator !== '*' || int16Among(left, right)?.type !== 'Vector3int16') return undefined;
  const factor = [left, right].find((each) => each.kind === 'number');
  return factor && fractionOf(factor.quantity);
}

/** The constant that is not whole, which the number is on some branch. */
export function fractionOf(quantity: Quantity): number | undefined {
  const [term] = quantity.terms;
  const choices = quantity.terms.length === 1 ? term.unknown.facts.choices : undefined;
  const constants = constantsOf(
    choices?.map((choice) => quantity.replacing(term, choice)) ?? [quantity],
  );
  return constants?.find((constant) => Number.isFinite(constant) && !Number.isInteger(constant));
}
