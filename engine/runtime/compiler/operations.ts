// Code for Luau's operators on atoms.
import type { ArithmeticOperator, ComparisonOperator } from '../../syntax/ast';
import { EVENT_OF_OPERATOR } from '../arithmetic';
import { pending, type Builder, type Operand } from './builder';
import { arithmeticFact, type Kind } from './facts';
import { all, choose, is, type Guard } from './guards';

export function arithmetic(
  builder: Builder,
  operator: ArithmeticOperator,
  left: Operand,
  right: Operand,
): Operand {
  const slow = builder.supportCall(EVENT_OF_OPERATOR[operator], left.code, right.code);
  const hasVector = left.fact.kind === 'vector' || right.fact.kind === 'vector';
  const code = hasVector
    ? vectorArithmetic(builder, operator, left, right, slow)
    : choose(areNumbers(builder, left, right), numberArithmetic(operator, left, right), slow);
  return pending(code, arithmeticFact(operator, left.fact, right.fact).kind);
}

function numberArithmetic(operator: ArithmeticOperator, left: Operand, right: Operand): string {
  const [a, b] = [left.code, right.code];
  if (operator === '//') return `Math.floor(${a}/${b})`;
  if (operator === '%') return `${a}-Math.floor(${a}/${b})*${b}`;
  if (operator !== '^') return `${a}${operator}${b}`;
  // Luau treats these constant exponents apart, and their last bit can differ from `pow`'s.
  if (right.fact.value === 0.5) return `Math.sqrt(${a})`;
  if (right.fact.value === 2) return `${a}*${a}`;
  return right.fact.value === 3 ? `${a}*${a}*${a}` : `power(${a},${b})`;
}

function vectorArithmetic(
  builder: Builder,
  operator: ArithmeticOperator,
  left: Operand,
  right: Operand,
  slow: string,
): string {
  const isScaling = operator === '*' || operator === '/';
  if (!builder.isHot || (!isScaling && operator !== '+' && operator !== '-')) return slow;
  const kindOf = ({ fact }: Operand): Kind =>
    isScaling && fact.kind !== 'vector' ? 'number' : 'vector';
  const component = (operand: Operand, axis: string): string =>
    kindOf(operand) === 'vector' ? `${operand.code}.${axis}` : `Math.fround(${operand.code})`;
  const components = ['x', 'y', 'z'].map(
    (axis) => component(left, axis) + operator + component(right, axis),
  );
  const guard = all(is(left, kindOf(left)), is(right, kindOf(right)));
  return choose(guard, `new Vector3(${components.join(',')})`, slow);
}

export function comparison(
  builder: Builder,
  operator: ComparisonOperator,
  left: Operand,
  right: Operand,
): Operand {
  if (operator === '==') return pending(equality(builder, left, right), 'boolean');
  if (operator === '~=') return pending(`!(${equality(builder, left, right)})`, 'boolean');
  const [lesser, greater] = operator.startsWith('<') ? [left, right] : [right, left];
  const name = operator.endsWith('=') ? 'lessOrEqual' : 'lessThan';
  const slow = builder.supportCall(name, lesser.code, greater.code);
  const fast = `${left.code}${operator}${right.code}`;
  return pending(choose(areNumbers(builder, left, right), fast, slow), 'boolean');
}

const EQUAL_ONLY_IF_SAME: readonly Kind[] = ['nil', 'boolean', 'number', 'string', 'function'];

function equality(builder: Builder, left: Operand, right: Operand): string {
  const same = `${left.code}===${right.code}`;
  const needsNoMore = ({ fact }: Operand): boolean => {
    if (fact.kind !== 'userdata' || !fact.isConstant) return EQUAL_ONLY_IF_SAME.includes(fact.kind);
    return !builder.unit.machine.indexer.definedTypeOf(fact.value)?.definition.equals;
  };
  if (needsNoMore(left) || needsNoMore(right)) return same;
  const slow = builder.supportCall('equals', left.code, right.code);
  return choose(builder.isHot && `typeof ${left.code}!=="object"`, same, slow);
}

export function negation(builder: Builder, operand: Operand): string {
  const slow = builder.supportCall('negate', operand.code);
  return choose(areNumbers(builder, operand), `-${operand.code}`, slow);
}

export function length(builder: Builder, operand: Operand): string {
  const { code, fact } = operand;
  if (fact.kind === 'string') return `${code}.length`;
  const guard = all(builder.isHot, is(operand, 'table'), `${code}.metatable===undefined`);
  return choose(guard, `${code}.array.length`, builder.supportCall('lengthOf', code));
}

function areNumbers(builder: Builder, ...operands: Operand[]): Guard {
  const guard = all(...operands.map((operand) => is(operand, 'number')));
  return guard === true || all(builder.isHot, guard);
}
