/** What a condition tells of a variable that it tests. */
import { overflowsInt16 } from '../../../engine/datatypes/int16';
import type { Binary, Expression, Node } from '../../../engine/syntax/ast';
import { refined, valueOfTypeNamed } from '../annotations';
import { evaluate } from '../evaluate';
import type { FileAnalysis } from '../file-analysis';
import type { Frame } from '../frame';
import { invocationOf } from '../invocation';
import { isOnGrid } from '../numbers/alignment';
import { choice } from '../numbers/choices';
import { ANY_INTERVAL, Quantity, type Interval } from '../numbers/quantity';
import { boundsOf, isInteger, reachedBy } from '../numbers/ranges';
import { axisNamed, isOpaque, numericOf } from '../numeric';
import { areEqual, typeNameOf } from '../operators';
import { contains, unwrapped, within } from '../syntax-queries';
import {
  constantOf,
  join,
  lost,
  mapOptions,
  numberValue,
  optionsOf,
  optionsOfKind,
  truthOf,
  type SingleValue,
  type Value,
} from '../values';
import { branchHolding } from './branches';

/** The variable's reads inside the condition. */
interface Subject {
  readonly tests: readonly Expression[];
  readonly frame: Frame;
  /** True for the condition of a loop that nothing else ends, so that a counter runs up to it. */
  readonly endsLoop: boolean;
}

/** Whether the read is part of a condition, so that the code after it may know more. */
export function isInCondition(file: FileAnalysis, node: Node): boolean {
  const parent = file.parentOf(node);
  switch (parent?.kind) {
    case 'While':
    case 'Repeat':
    case 'If':
      return true;
    case 'IfExpression':
      return parent.clauses.at(branchHolding(parent, node))?.condition === node;
    case 'Binary':
      if (node === parent.left && (parent.operator === 'and' || parent.operator === 'or'))
        return true;
      return isInCondition(file, parent);
    case 'Call':
      if (parent.callee.kind === 'GlobalName' && parent.callee.name === 'assert') return true;
      return isInCondition(file, parent);
    case 'MethodCall':
    case 'Member':
    case 'Index':
    case 'Unary':
    case 'Group':
    case 'Cast':
      return isInCondition(file, parent);
    default:
      return false;
  }
}

/** The value where the condition is known to have that truth. */
export function narrowed(
  value: Value,
  condition: Expression,
  truth: boolean,
  subject: Subject,
): Value {
  const node = unwrapped(condition);
  if (!subject.tests.some((test) => contains(node, test))) return value;
  if (isSubject(node, subject)) return keeping(value, (option) => truthOf(option) !== !truth);
  if (node.kind === 'Unary' && node.operator === 'not')
    return narrowed(value, node.operand, !truth, subject);
  if (node.kind === 'Binary') return byOperator(value, node, truth, subject);
  if (node.kind === 'MethodCall' && node.name.name === 'IsA' && isSubject(node.object, subject)) {
    const className = node.args.at(0);
    return truth && className?.kind === 'String' ? ofType(value, className.value) : value;
  }
  return doubted(value, node, subject);
}

function byOperator(value: Value, node: Binary, truth: boolean, subject: Subject): Value {
  const { operator, left, right } = node;
  if (operator === 'and' || operator === 'or') {
    const first = narrowed(value, left, truth, subject);
    if (truth === (operator === 'and')) return narrowed(first, right, truth, subject);
    const second = narrowed(value, right, truth, subject);
    return first === value || second === value ? value : join([first, second]);
  }
  const isLeft = subject.tests.some((test) => contains(left, test));
  const [tested, other] = isLeft ? [unwrapped(left), right] : [unwrapped(right), left];
  const limit = evaluate(other, subject.frame);
  if (operator === '==' || operator === '~=') {
    return byEquality(value, tested, limit, truth === (operator === '=='), subject);
  }
  const constant = constantOf(limit);
  if (!/^[<>]/.test(operator) || constant === undefined) return doubted(value, node, subject);
  const isBelow = (operator.startsWith('<') === isLeft) === truth;
  const isStrict = operator.endsWith('=') !== truth;
  const limited = changing(value, tested, subject, (quantity) => {
    const counted = subject.endsLoop
      ? countedUpTo(quantity, constant, isBelow, isStrict)
      : undefined;
    if (counted) return counted;
    const margin = isStrict && isInteger(quantity) && Number.isInteger(constant) ? 1 : 0;
    return clipped(
      quantity,
      isBelow ? [-Infinity, constant - margin] : [constant + margin, Infinity],
    );
  });
  return limited ?? doubted(value, node, subject);
}

function byEquality(
  value: Value,
  tested: Expression,
  other: Value,
  isEqual: boolean,
  subject: Subject,
): Value {
  if (other.kind === 'union') return doubted(value, tested, subject);
  if (isSubject(tested, subject)) {
    if (isEqual && constantOf(other) !== undefined) return other;
    return keeping(value, (option) => areEqual(option, other) !== !isEqual);
  }
  if (other.kind === 'string' && other.constant && tested.kind === 'Call') {
    const { callee, args } = invocationOf(tested, subject.frame);
    const isTypeTest = callee.kind === 'builtin' && /^type(of)?$/.test(callee.name);
    if (isTypeTest && args.length === 1 && isSubject(args[0], subject)) {
      return byType(value, other.constant, isEqual);
    }
  }
  if (tested.kind === 'Binary' && tested.operator === '%' && isEqual) {
    const [modulus, remainder] = [
      constantOf(evaluate(tested.right, subject.frame)),
      constantOf(other),
    ];
    if (modulus === undefined || remainder === undefined) return lost();
    const multiple = Quantity.unknown({ isInteger: true }).times(modulus).shifted(remainder);
    // A test of another modulus leaves what is known of the grid as it is.
    const keepsGrid = (quantity: Quantity): Quantity =>
      isOnGrid(multiple) || !isOnGrid(quantity) ? multiple : quantity;
    return changing(value, unwrapped(tested.left), subject, keepsGrid) ?? lost();
  }
  return doubted(value, tested, subject);
}

function byType(value: Value, name: string, isEqual: boolean): Value {
  const matches = (option: SingleValue): boolean | undefined => {
    const own = typeNameOf(option);
    if (own === undefined) return undefined;
    if (name === 'vector') return own === 'Vector3';
    return name === 'userdata' ? own !== 'Vector3' && /^[A-Z]/.test(own) : own === name;
  };
  const kept = keeping(value, (option) => matches(option) !== !isEqual);
  return isEqual ? ofType(kept, name) : kept;
}

function ofType(value: Value, name: string): Value {
  return mapOptions(value, (option) => refined(option, valueOfTypeNamed(name)));
}

/** Applies `change` to the number or component that is tested, if it is the subject or one of its. */
function changing(
  value: Value,
  tested: Expression,
  subject: Subject,
  change: (quantity: Quantity) => Quantity,
): Value | undefined {
  const numeric = numericOf(value);
  if (isSubject(tested, subject) && numeric.kind === 'number') {
    const quantity = change(numeric.quantity);
    return quantity === numeric.quantity ? value : numberValue(quantity);
  }
  const axis =
    tested.kind === 'Member' && isSubject(tested.object, subject)
      ? axisNamed(tested.name.name)
      : -1;
  if (axis < 0 || numeric.kind !== 'vector') return undefined;
  const components = numeric.components.map((each, index) =>
    index === axis ? change(each) : each,
  );
  return { ...numeric, components };
}

/** `start + step * passes`, with as many passes as keep it on its side of the limit. */
function countedUpTo(
  { offset, terms }: Quantity,
  limit: number,
  isBelow: boolean,
  isStrict: boolean,
): Quantity | undefined {
  if (terms.length !== 1) return undefined;
  const [{ unknown, factor }] = terms;
  const { variation, lastPass, isDerived } = unknown.facts;
  if (variation !== 'loop' || lastPass || isDerived || factor > 0 !== isBelow) return undefined;
  const steps = (limit - offset) / factor;
  const last = isStrict ? Math.ceil(steps) - 1 : Math.floor(steps);
  if (!(last >= 1 && Number.isFinite(last))) return undefined;
  const passes = Quantity.unknown({ ...unknown.facts, bounds: [0, last], reached: [0, last] });
  return passes.times(factor).shifted(offset);
}

/** A number that no rule could hold against these bounds stays itself, so that it still cancels. */
function clipped(quantity: Quantity, [low, high]: Interval): Quantity {
  const reached = reachedBy(quantity);
  if (!reached || (reached[0] >= low && reached[1] <= high)) return quantity;
  const [least, greatest] = boundsOf(quantity);
  const bounds: Interval = [Math.max(least, low), Math.min(greatest, high)];
  if (bounds[0] > bounds[1]) return Quantity.unknown({ isLost: true });
  const ends = reached.filter((end) => end >= low && end <= high);
  return choice([quantity], { bounds, reached: ends.length > 0 ? [ends[0], ends[0]] : undefined });
}

/** After a test that is not understood, such as `inRange(x)`, less is certain. */
function doubted(value: Value, condition: Expression, { frame }: Subject): Value {
  if (checksRemainder(condition, frame)) return lost();
  const options = optionsOf(value).filter(
    (option) => truthOf(option) !== false && !isOpaque(option),
  );
  if (new Set(options.map(typeNameOf)).size > 1) return lost();
  if (value.kind === 'union' && options.some(({ kind }) => kind === 'enum')) return lost();
  if (!options.some(({ kind }) => kind === 'number')) return value;
  const numeric = numericOf(value);
  if (numeric.kind !== 'number' || !reachedBy(numeric.quantity)) return value;
  if (numeric.quantity.constant !== undefined && !overflowsInt16(numeric.quantity.constant))
    return value;
  return numberValue(
    choice([numeric.quantity], {
      reached: undefined,
      bounds: ANY_INTERVAL,
      tested: numeric.quantity,
    }),
  );
}

/** Whether the condition calls a function that takes a remainder, as a test of alignment does. */
function checksRemainder(condition: Expression, frame: Frame): boolean {
  if (condition.kind !== 'Call' && condition.kind !== 'MethodCall') return false;
  return optionsOfKind(invocationOf(condition, frame).callee, 'function').some(({ file, node }) =>
    within(file.nodes('Binary'), node).some(({ operator }) => operator === '%'),
  );
}

/** In a branch that no option can take, the value is lost. */
function keeping(value: Value, mayPass: (option: SingleValue) => boolean): Value {
  const options = optionsOf(value);
  const kept = options.filter(mayPass);
  if (kept.length === options.length) return value;
  return kept.length === 0 ? lost() : join(kept);
}

function isSubject(node: Expression, { tests }: Subject): boolean {
  return tests.includes(unwrapped(node));
}
