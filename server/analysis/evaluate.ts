import type { Binary, Expression, IfExpression } from '../../engine/syntax/ast';
import { annotated } from './annotations';
import { resultOf } from './calls';
import { liveBranchesOf } from './flow/branches';
import { plainBuiltinOf, valueOfGlobal, valueOfLocal } from './flow/variables';
import type { Frame } from './frame';
import { indexed, memberOf } from './members';
import { Quantity } from './numbers/quantity';
import { arithmetic, comparison, negation } from './operators';
import { lengthOf } from './tables/elements';
import {
  ANY_STRING,
  booleanValue,
  join,
  lost,
  NIL,
  numberValue,
  optionsOf,
  truthOf,
  unknown,
  type Value,
} from './values';

/** A value that takes more nested steps than this is lost, which keeps the stack small. */
const MAX_DEPTH = 220;

/** Stands for a value while it is being worked out, so that a cycle ends. */
const IN_PROGRESS: Value = lost();

let depth = 0;

/** The expression's first value in that run of its function. */
export function evaluate(node: Expression, frame: Frame): Value {
  switch (node.kind) {
    case 'Nil':
      return NIL;
    case 'Boolean':
      return booleanValue(node.value);
    case 'Number':
      return numberValue(Quantity.of(node.value));
    case 'String':
      return { kind: 'string', constant: node.value, origin: { node, frame } };
    default: {
      const builtin = plainBuiltinOf(node, frame.file);
      if (builtin) return builtin;
      const known = frame.values.get(node);
      return known && known !== IN_PROGRESS ? known : evaluateAnew(node, frame);
    }
  }
}

/** Apart, or every call of `evaluate` would allocate for the closure. */
function evaluateAnew(node: Expression, frame: Frame): Value {
  if (!frame.isGeneral) frame.root.steps++;
  return once(frame.values, node, () => compute(node, frame));
}

/** The value at a position in a list, whose last expression may give several. */
export function valueAt(list: readonly Expression[], position: number, frame: Frame): Value {
  if (position < list.length) return evaluate(list[position], frame);
  const last = list.at(-1);
  if (!last || !isMultiple(last)) return NIL;
  const rest = position - list.length + 1;
  return last.kind === 'Call' || last.kind === 'MethodCall'
    ? resultOf(last, rest, frame)
    : vararg(rest, frame);
}

/** Whether the expression may give any number of values. */
export function isMultiple({ kind }: Expression): boolean {
  return kind === 'Call' || kind === 'MethodCall' || kind === 'Varargs';
}

/** Computes a value the first time it is asked for. Every recursion of the analysis passes here. */
export function once<Key>(values: Map<Key, Value>, key: Key, computeValue: () => Value): Value {
  const known = values.get(key);
  if (known) return known === IN_PROGRESS ? lost() : known;
  if (depth >= MAX_DEPTH) return lost();
  values.set(key, IN_PROGRESS);
  depth++;
  try {
    const value = computeValue();
    values.set(key, value);
    return value;
  } finally {
    depth--;
  }
}

function compute(node: Expression, frame: Frame): Value {
  switch (node.kind) {
    case 'LocalName':
      return valueOfLocal(node, frame);
    case 'GlobalName':
      return valueOfGlobal(node, frame);
    case 'Member':
      return memberOf(evaluate(node.object, frame), node.name.name, { node, frame });
    case 'Index':
      return indexed(evaluate(node.object, frame), evaluate(node.key, frame), { node, frame });
    case 'Call':
    case 'MethodCall':
      return resultOf(node, 0, frame);
    case 'Varargs':
      return vararg(0, frame);
    case 'Function':
      return { kind: 'function', node, file: frame.file, closure: frame };
    case 'Table': {
      const contents = { kind: 'literal', node } as const;
      return { kind: 'table', node, file: frame.file, frame, contents, isOneOfMany: false };
    }
    case 'Unary': {
      const operand = evaluate(node.operand, frame);
      if (node.operator === '#') return lengthOf(operand);
      if (node.operator === '-') return negation(operand);
      const truth = truthOf(operand);
      return booleanValue(truth === undefined ? undefined : !truth);
    }
    case 'Binary':
      return binary(node, frame);
    case 'IfExpression':
      return chosen(node, frame);
    case 'Group':
      return evaluate(node.inner, frame);
    case 'Cast':
      return annotated(evaluate(node.inner, frame), node.type, frame.file);
    case 'Concat':
    case 'Interpolation':
      return ANY_STRING;
    default:
      return unknown();
  }
}

function binary(node: Binary, frame: Frame): Value {
  const { operator } = node;
  const left = evaluate(node.left, frame);
  switch (operator) {
    case 'and':
    case 'or': {
      const stopsOn = operator === 'or';
      if (truthOf(left) === stopsOn) return left;
      const kept = optionsOf(left).filter((option) => truthOf(option) !== !stopsOn);
      // Whatever stops an `and` is nil or false, however little else is known of it.
      const stopped = stopsOn
        ? kept
        : kept.map((option) => (option.kind === 'boolean' ? booleanValue(false) : NIL));
      return join([...stopped, evaluate(node.right, frame)]);
    }
    case '==':
    case '~=':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return comparison(operator, left, evaluate(node.right, frame));
    default: {
      const result = arithmetic(operator, left, evaluate(node.right, frame));
      return result.kind === 'vector' ? { ...result, origin: { node, frame } } : result;
    }
  }
}

function chosen(node: IfExpression, frame: Frame): Value {
  const isLive = liveBranchesOf(node, frame);
  const branches = [...node.clauses.map(({ value }) => value), node.otherwise];
  return join(branches.filter((_, index) => isLive[index]).map((each) => evaluate(each, frame)));
}

function vararg(position: number, { call, fn }: Frame): Value {
  return call ? valueAt(call.args, fn.parameters.length + position, call.frame) : unknown();
}
