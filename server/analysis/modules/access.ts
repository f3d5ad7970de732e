import type {
  Assignment,
  CompoundAssignment,
  Expression,
  FunctionDeclaration,
  FunctionExpression,
  Index,
  Member,
  Node,
  TableField,
  Variable,
} from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../file-analysis';
import { lastNameOf, unwrapped, wrapped } from '../syntax-queries';

/** A local, or a global by its name. */
export type Name = Variable | string;

/** Stands for every key that is no constant string. No byte string can equal it. */
export const ANY_KEY = '…';

export interface Write {
  readonly target: Expression;
  readonly statement: Assignment | CompoundAssignment | FunctionDeclaration;
  /** For a target past the last value, the call that gives it one, if there is such a call. */
  readonly value: Expression | undefined;
}

export function nameOf(node: Expression): Name | undefined {
  const inner = unwrapped(node);
  if (inner.kind === 'LocalName') return inner.variable;
  return inner.kind === 'GlobalName' ? inner.name : undefined;
}

export function variableOf(node: Expression | undefined): Variable | undefined {
  const inner = node && unwrapped(node);
  return inner?.kind === 'LocalName' ? inner.variable : undefined;
}

export function referencesTo(file: FileAnalysis, name: Name): readonly Expression[] {
  return typeof name === 'string' ? (file.chunk.globals.get(name) ?? []) : name.references;
}

export function isAccess(node: Node | undefined): node is Member | Index {
  return node?.kind === 'Member' || node?.kind === 'Index';
}

/** The `node.x` or `node[x]` that the node is the table of. */
export function accessOn(file: FileAnalysis, node: Expression): Member | Index | undefined {
  const outer = wrapped(file, node);
  const parent = file.parentOf(outer);
  return isAccess(parent) && parent.object === outer ? parent : undefined;
}

export function keyOf(node: Member | Index | TableField): string {
  if ('name' in node) return node.name.name;
  return node.key?.kind === 'String' ? node.key.value : ANY_KEY;
}

/** The assignment that the node is a target of. */
export function writeTo(file: FileAnalysis, target: Expression): Write | undefined {
  const statement = file.parentOf(target);
  if (statement?.kind === 'Assignment') {
    const index = statement.targets.findIndex((other) => other === target);
    return index < 0 ? undefined : { target, statement, value: valueAt(statement.values, index) };
  }
  if (statement?.kind !== 'CompoundAssignment' && statement?.kind !== 'FunctionDeclaration') {
    return undefined;
  }
  return statement.target === target ? { target, statement, value: statement.value } : undefined;
}

/** The expression that gives a list of values its value at the index. */
export function valueAt(values: readonly Expression[], index: number): Expression | undefined {
  if (index < values.length) return values[index];
  const last = values.at(-1);
  return last && givesMany(last) ? last : undefined;
}

export function givesMany({ kind }: Expression): boolean {
  return kind === 'Call' || kind === 'MethodCall' || kind === 'Varargs';
}

/** The name that a call is written with: the `f` of `f()`, `a.f()` or `a:f()`. */
export function calledName(node: Expression): string | undefined {
  if (node.kind === 'MethodCall') return node.name.name;
  return node.kind === 'Call' ? lastNameOf(node.callee) : undefined;
}

/** The function and those that it is written in, from the inside out, without the top level. */
export function functionsAround(fn: FunctionExpression): FunctionExpression[] {
  const around: FunctionExpression[] = [];
  for (let inner = fn; inner.parent; inner = inner.parent) around.push(inner);
  return around;
}

/** A text that is the same for equal literals. A missing value is nil. */
export function literalText(node: Expression | undefined): string | undefined {
  const inner = node && unwrapped(node);
  if (!inner || inner.kind === 'Nil') return 'nil';
  if (inner.kind === 'Boolean' || inner.kind === 'Number') return String(inner.value);
  if (inner.kind === 'String') return JSON.stringify(inner.value);
  const isNegative = inner.kind === 'Unary' && inner.operator === '-';
  return isNegative && inner.operand.kind === 'Number' ? `-${inner.operand.value}` : undefined;
}

/** The other side of the `==` or `~=` that the expression is in. */
export function comparedWith(file: FileAnalysis, node: Expression): Expression | undefined {
  const operand = wrapped(file, node);
  const parent = file.parentOf(operand);
  if (parent?.kind !== 'Binary' || (parent.operator !== '==' && parent.operator !== '~=')) {
    return undefined;
  }
  return unwrapped(parent.left === operand ? parent.right : parent.left);
}
