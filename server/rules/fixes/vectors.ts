/** Rewrites that need an expression more than once, and must still evaluate it only once. */
import type { Call, Expression, Node, Span, Statement } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../../analysis/file-analysis';
import { AXES, dimensionsOf } from '../../analysis/numeric';
import { ancestorsOf, callsOf, contains, within } from '../../analysis/syntax-queries';
import type { VectorType } from '../../analysis/values';
import { operandsOf, type Operation } from '../../analysis/vector-sites';
import type { Edit } from '../rule';
import {
  commentsIn,
  freshName,
  hasComment,
  indentationAt,
  indentUnitOf,
  insertBefore,
  isPath,
  replace,
  statementOf,
  surround,
  textOf,
} from './source';

/** A function that a fix declares just before the statement that needs it. */
export interface LocalFunction {
  readonly name: string;
  readonly parameters: readonly string[];
  /** A tab in a line stands for one more level of indentation. */
  readonly body: readonly string[];
}

/** Builtins that change nothing and read nothing that changes. */
const PURE_BUILTINS = /^(Vector[23](int16)?|Region3(int16)?|CFrame|Color3)\.|^math\.(?!random)/;

/** Whether the source of the expression can be written several times. */
export function isRepeatable(file: FileAnalysis, node: Expression): boolean {
  return (
    (isPath(node) || node.kind === 'Number' || node.kind === 'String') && !hasComment(file, node)
  );
}

/** Whether evaluating it, or not, makes no difference. */
export function isPure(file: FileAnalysis, span: Span): boolean {
  return within(callsOf(file), span)
    .filter((call) => contains(span, call))
    .every((call) => call.kind === 'Call' && PURE_BUILTINS.test(file.builtinOf(call.callee) ?? ''));
}

/** `v.X, v.Y, v.Z` for a constructor of `to`, each passed through `change`. */
export function componentsText(
  name: string,
  from: VectorType,
  to: VectorType,
  change = (text: string): string => text,
): string {
  const axes = AXES.slice(0, dimensionsOf(to));
  return axes
    .map((axis, index) => (index < dimensionsOf(from) ? change(`${name}.${axis}`) : '0'))
    .join(', ');
}

/** Puts `rewrite(name)` in the place of the node: by its own name, a new local, or a small function. */
export function rewritten(
  file: FileAnalysis,
  node: Expression,
  names: { readonly local: string; readonly fn: string },
  rewrite: (name: string) => string,
): Edit[] {
  if (isRepeatable(file, node)) return [replace(node, rewrite(textOf(file, node)))];
  const statement = statementOf(file, node);
  if (statement && canRunFirst(file, node, statement)) {
    const name = freshName(file, names.local);
    return [
      insertBefore(file, statement, [`local ${name} = ${textOf(file, node)}`]),
      replace(node, rewrite(name)),
    ];
  }
  return passedThrough(file, node, {
    name: names.fn,
    parameters: [names.local],
    body: [`return ${rewrite(names.local)}`],
  });
}

/** Declares the function, and calls it on the node where the node stands. */
export function passedThrough(file: FileAnalysis, node: Expression, fn: LocalFunction): Edit[] {
  const { name, edits } = declared(file, node, fn);
  return [...edits, ...surround(node, `${name}(`, ')')];
}

/** Converts a vector to another type. `change` rewrites each component. */
export function converted(
  file: FileAnalysis,
  node: Expression,
  from: VectorType,
  to: VectorType,
  change?: (text: string) => string,
): Edit[] {
  if (node.kind === 'Call' && !change && file.builtinOf(node.callee) === `${from}.new`)
    return retyped(node, to);
  const names = { local: from.endsWith('int16') ? 'cell' : 'point', fn: `to${to}` };
  return rewritten(
    file,
    node,
    names,
    (name) => `${to}.new(${componentsText(name, from, to, change)})`,
  );
}

/** Makes a constructor's call build another type. */
export function retyped(call: Call, type: string): Edit[] {
  return [replace(call.callee, `${type}.new`)];
}

/** Puts `rewrite` of the operands in the place of an operation, or of what it assigns. */
export function recomputed(
  file: FileAnalysis,
  node: Operation,
  name: string,
  rewrite: (operands: readonly string[]) => string,
): Edit[] | undefined {
  const operands = operandsOf(node);
  const isAssignment = node.kind === 'CompoundAssignment';
  if (isAssignment && !isRepeatable(file, node.target)) return undefined;
  const start = isAssignment ? `${textOf(file, node.target)} = ` : '';
  const texts = operands.map((operand) => textOf(file, operand));
  if (operands.every((operand) => isRepeatable(file, operand)) && !hasComment(file, node)) {
    return [replace(node, start + rewrite(texts))];
  }
  const parameters = ['a', 'b'].slice(0, operands.length);
  const fn = declared(file, node, { name, parameters, body: [`return ${rewrite(parameters)}`] });
  const [first, last] = [operands[0], operands[operands.length - 1]];
  const gap =
    node.kind === 'Unary'
      ? { start: node.start, end: first.start }
      : { start: first.end, end: last.start };
  const comments = commentsIn(file, gap).map(
    (comment) => `${comment}\n${indentationAt(file, last.start)}`,
  );
  const call =
    node.kind === 'Unary'
      ? `${comments.join('')}${texts[0]}`
      : `${texts[0]}, ${comments.join('')}${texts[1]}`;
  return [...fn.edits, replace(node, `${start}${fn.name}(${call})`)];
}

/** The edits that declare a function before the node's statement, and the name it got. */
export function declared(
  file: FileAnalysis,
  node: Node,
  fn: LocalFunction,
): { name: string; edits: Edit[] } {
  const name = freshName(file, fn.name);
  const unit = indentUnitOf(file);
  const lines = [
    `local function ${name}(${fn.parameters.join(', ')})`,
    ...fn.body.map((line) => unit + line.replace('\t', unit)),
    'end',
  ];
  return { name, edits: [insertBefore(file, statementOf(file, node) ?? node, lines)] };
}

/** Whether evaluating the node before its statement, once and always, is what happens anyway. */
function canRunFirst(file: FileAnalysis, node: Expression, statement: Statement): boolean {
  if (
    statement.kind === 'While' ||
    statement.kind === 'Repeat' ||
    statement.kind === 'ErrorStatement'
  )
    return false;
  let child: Node = node;
  for (const parent of ancestorsOf(file, node)) {
    if (isConditionalIn(parent, child)) return false;
    if (parent === statement) break;
    child = parent;
  }
  const earlier = { start: statement.start, end: node.start };
  return isPure(file, earlier) && (isPure(file, node) || !readsWhatMayChange(file, earlier));
}

function isConditionalIn(parent: Node, child: Node): boolean {
  if (parent.kind === 'If' || parent.kind === 'IfExpression')
    return child !== parent.clauses[0].condition;
  return (
    parent.kind === 'Binary' &&
    child === parent.right &&
    (parent.operator === 'and' || parent.operator === 'or')
  );
}

function readsWhatMayChange(file: FileAnalysis, span: Span): boolean {
  const fields = [...within(file.nodes('Member'), span), ...within(file.nodes('Index'), span)];
  const others = [...fields, ...within(file.nodes('GlobalName'), span)].filter((node) =>
    contains(span, node),
  );
  return (
    within(file.nodes('LocalName'), span).some(
      ({ variable }) => variable.isReassigned && variable.isCaptured,
    ) || others.some((node) => !['builtin', 'enum', 'function'].includes(file.valueOf(node).kind))
  );
}
