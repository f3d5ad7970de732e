/** What the three rules on int16 arithmetic and constructors look at. */
import type { ArithmeticOperator, Call, Expression, Node } from '../../../engine/syntax/ast';
import { evaluate } from '../../analysis/evaluate';
import type { Frame } from '../../analysis/frame';
import { Quantity } from '../../analysis/numbers/quantity';
import { AXES, dimensionsOf, numericOf } from '../../analysis/numeric';
import { int16Among } from '../../analysis/roblox/int16';
import { componentFrom } from '../../analysis/roblox/vectors';
import {
  numberValue,
  optionsOf,
  present,
  type NumberValue,
  type VectorType,
  type VectorValue,
} from '../../analysis/values';
import { operandsOf, vectorConstructedBy, type Operation } from '../../analysis/vector-sites';

export interface Int16Construction {
  readonly call: Call;
  readonly type: VectorType;
  readonly components: readonly { readonly node: Expression; readonly given: Quantity }[];
}

/** Unary minus is given as a product with -1. */
export interface Int16Operation {
  readonly node: Operation;
  readonly operator: ArithmeticOperator;
  readonly left: NumberValue | VectorValue;
  readonly right: NumberValue | VectorValue;
  readonly vector: VectorValue;
}

export function constructionAt(call: Node, frame: Frame): Int16Construction | undefined {
  const type = call.kind === 'Call' ? vectorConstructedBy(call, frame) : undefined;
  if (call.kind !== 'Call' || !type) return undefined;
  const args = call.args.slice(0, dimensionsOf(type));
  return {
    call,
    type,
    components: args.map((node) => ({ node, given: componentFrom(evaluate(node, frame)) })),
  };
}

export function operationAt(node: Node, frame: Frame): Int16Operation | undefined {
  if (node.kind !== 'Binary' && node.kind !== 'CompoundAssignment' && node.kind !== 'Unary')
    return undefined;
  const values = operandsOf(node).map((operand) => evaluate(operand, frame));
  // A table or a CFrame on one side brings its own operator.
  if (
    values.some((value) =>
      optionsOf(present(value)).some(({ kind }) => kind === 'table' || kind === 'cframe'),
    )
  )
    return undefined;
  const [left, right = numberValue(Quantity.of(-1))] = values.map(numericOf);
  const vector = int16Among(left, right);
  const operator = node.kind === 'Unary' ? '*' : node.operator;
  return vector && isArithmetic(operator) ? { node, operator, left, right, vector } : undefined;
}

/** The operation on each axis, such as `a.X + b.X`, given the source of its operands. */
export function componentwise(
  { node, operator, left, right, vector }: Int16Operation,
  names: readonly string[],
): string[] {
  return AXES.slice(0, vector.components.length).map((axis) => {
    const [a, b] = [left, right].map(({ kind }, index) => {
      const isVector = kind === 'vector' || operator === '+' || operator === '-';
      return isVector ? `${names[index]}.${axis}` : names[index];
    });
    return node.kind === 'Unary' ? `-${a}` : `${a} ${operator} ${b}`;
  });
}

export function floatTypeOf(type: VectorType): VectorType {
  return dimensionsOf(type) === 3 ? 'Vector3' : 'Vector2';
}

function isArithmetic(operator: string): operator is ArithmeticOperator {
  return /^[-+*/%^]$/.test(operator);
}
