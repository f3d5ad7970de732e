import type { Member, MethodCall } from '../../engine/syntax/ast';
import { evaluate } from '../analysis/evaluate';
import type { FileAnalysis } from '../analysis/file-analysis';
import type { Frame } from '../analysis/frame';
import { AXES, axisNamed, isInt16 } from '../analysis/numeric';
import { componentsBeforeWrap, isInt16Operation } from '../analysis/roblox/int16';
import { isTarget } from '../analysis/syntax-queries';
import { optionsOf, present, type Value, type VectorValue } from '../analysis/values';
import { FLOAT_VECTOR_MEMBERS, INT16_SITES, operandsOf } from '../analysis/vector-sites';
import { hasComment, replace, surround, textOf } from './fixes/source';
import { converted, isRepeatable, recomputed, rewritten } from './fixes/vectors';
import { componentwise, floatTypeOf, operationAt, type Int16Operation } from './judging/int16-uses';
import { relatedAt, reportsOn, type Verdict } from './judging/verdicts';
import { listText } from './judging/wording';
import type { Edit, Fix, Rule } from './rule';

export const int16Misuse: Rule = {
  id: 'int16-misuse',
  severity: 'error',
  docs: {
    summary: 'Something that int16 vectors cannot do, and that raises an error.',
    why: `An int16 vector has its components and nothing else: no \`Magnitude\`, \`Unit\` or \`Dot\`. The
components are read-only. It adds only to its own type, and dividing by a zero raises an error,
except for a Vector3int16 divided by the number 0.`,
    wrong: 'local cell = Vector3int16.new(3, 4, 0)\nprint(cell.Magnitude)\n',
    right:
      'local cell = Vector3int16.new(3, 4, 0)\nprint(Vector3.new(cell.X, cell.Y, cell.Z).Magnitude)\n',
  },
  check: (file) =>
    reportsOn(file, INT16_SITES.runsFrom(file), (node, frame) => {
      if (node.kind === 'Member' || node.kind === 'MethodCall') return judgeMember(node, frame);
      const operation = operationAt(node, frame);
      return operation ? judgeOperation(operation, frame) : [];
    }),
};

function* judgeMember(node: Member | MethodCall, frame: Frame): Generator<Verdict> {
  const vector = int16In(evaluate(node.object, frame));
  const { name } = node.name;
  if (!vector || name === '') return;
  const { file } = frame;
  const { type, components, origin } = vector;
  const place = { at: { node, frame }, related: [relatedAt(origin, `The ${type} is made here.`)] };
  const axis = axisNamed(name);
  if (node.kind === 'Member' && axis >= 0 && axis < components.length) {
    if (!isTarget(file, node)) return;
    const message = `The components of a ${type} are read-only, so assigning ${name} raises an error. Build a new vector.`;
    yield { ...place, message, fixes: () => [rebuilding(file, node, vector, axis)] };
    return;
  }
  const wider = floatTypeOf(type);
  const converts = FLOAT_VECTOR_MEMBERS.has(name) && !isTarget(file, node);
  const advice = converts
    ? `Convert it to a ${wider} first.`
    : `It has only ${listText(AXES.slice(0, components.length))}.`;
  yield {
    ...place,
    message: `Roblox raises "'${name}' is not a valid member of ${type}". ${advice}`,
    fixes: () =>
      converts ? [{ title: `Convert to ${wider}`, safe: false, edits: widened(node, frame) }] : [],
  };
}

function* judgeOperation(operation: Int16Operation, frame: Frame): Generator<Verdict> {
  const { node, operator, left, right, vector } = operation;
  const place = {
    at: { node, frame },
    related: [relatedAt(vector.origin, `The ${vector.type} is made here.`)],
  };
  if (isInt16Operation(operator, left, right)) {
    const isSpoilt = right.kind === 'vector' && right.isSpoilt;
    if (isSpoilt || componentsBeforeWrap(operator, left, right)) return;
    const divisor = right.kind === 'vector' ? 'a vector with a zero component' : '0';
    const message = `Dividing by ${divisor} here makes Roblox raise "Divide by zero exception". Divide by something that is not zero.`;
    yield { ...place, message };
    return;
  }
  const other = left === vector ? right : left;
  const otherType = other.kind === 'vector' ? other.type : 'number';
  const hasOperator = operator !== '%' && operator !== '^';
  const message = hasOperator
    ? `${operator} between a ${vector.type} and a ${otherType} raises an error in Roblox. Give both sides one type.`
    : `A ${vector.type} has no ${operator} operator, so Roblox raises an error. Apply it to each component.`;
  yield {
    ...place,
    message,
    fixes: () => [
      hasOperator ? sameTypes(frame.file, operation) : eachComponent(frame.file, operation),
    ],
  };
}

/** The int16 vector that the value is on some branch, if on all it is a vector. */
function int16In(value: Value): VectorValue | undefined {
  const options = optionsOf(present(value));
  if (!options.every((option) => option.kind === 'vector')) return undefined;
  return options.find(({ type }) => isInt16(type));
}

/** Converts the receiver, and the int16 vectors among the method's arguments. */
function widened(node: Member | MethodCall, frame: Frame): Edit[] {
  const { file } = frame;
  const args =
    node.kind === 'MethodCall'
      ? node.args.filter((arg) => isRepeatable(file, arg) || isRepeatable(file, node.object))
      : [];
  return [node.object, ...args.slice(0, 1)].flatMap((operand) => {
    const vector = int16In(evaluate(operand, frame));
    return vector ? converted(file, operand, vector.type, floatTypeOf(vector.type)) : [];
  });
}

/** `cell.X = 1` becomes `cell = Vector3int16.new(1, cell.Y, cell.Z)`. */
function rebuilding(
  file: FileAnalysis,
  node: Member,
  vector: VectorValue,
  axis: number,
): Fix | undefined {
  const statement = file.parentOf(node);
  const { object } = node;
  if (!isRepeatable(file, object) || (object.kind === 'LocalName' && object.variable.isConst))
    return undefined;
  const isSingle =
    statement?.kind === 'Assignment' &&
    statement.targets.length === 1 &&
    statement.values.length === 1;
  const value = isSingle
    ? statement.values[0]
    : statement?.kind === 'CompoundAssignment' && statement.value;
  if (!value || hasComment(file, { start: node.start, end: value.start })) return undefined;
  const name = textOf(file, object);
  const parts = AXES.slice(0, vector.components.length).map((each) => `${name}.${each}`);
  const [open, close] = value.kind === 'Binary' || value.kind === 'IfExpression' ? '()' : ['', ''];
  const [start, end] =
    statement?.kind === 'CompoundAssignment'
      ? [`${parts[axis]} ${statement.operator} ${open}`, close]
      : ['', ''];
  const before = `${name} = ${vector.type}.new(${[...parts.slice(0, axis), start].join(', ')}`;
  const after = `${[end, ...parts.slice(axis + 1)].join(', ')})`;
  const edits = [
    replace({ start: node.start, end: value.start }, before),
    ...surround(value, '', after),
  ];
  return { title: 'Build a new vector', safe: false, edits };
}

function sameTypes(
  file: FileAnalysis,
  { node, left, right, vector }: Int16Operation,
): Fix | undefined {
  const operands = operandsOf(node);
  const [other, otherNode, ownNode] =
    left === vector ? [right, operands[1], operands[0]] : [left, operands[0], operands[1]];
  const title = (type: string): string => `Convert to ${type}`;
  const isAssigned = node.kind === 'CompoundAssignment' && ownNode === node.target;
  if (
    other.kind === 'vector' &&
    !isAssigned &&
    (!isInt16(other.type) || node.kind === 'CompoundAssignment')
  ) {
    return {
      title: title(other.type),
      safe: false,
      edits: converted(file, ownNode, vector.type, other.type),
    };
  }
  if (other.kind === 'vector') {
    return {
      title: title(vector.type),
      safe: false,
      edits: converted(file, otherNode, other.type, vector.type),
    };
  }
  if (node.kind === 'CompoundAssignment' && !isAssigned) return undefined;
  const repeated = (name: string): string =>
    `${vector.type}.new(${vector.components.map(() => name).join(', ')})`;
  return {
    title: title(vector.type),
    safe: false,
    edits: rewritten(file, otherNode, { local: 'amount', fn: 'onEachAxis' }, repeated),
  };
}

function eachComponent(file: FileAnalysis, operation: Int16Operation): Fix | undefined {
  const edits = recomputed(file, operation.node, 'onEachAxis', (names) => {
    return `${operation.vector.type}.new(${componentwise(operation, names).join(', ')})`;
  });
  return edits && { title: 'Apply it to each component', safe: false, edits };
}
