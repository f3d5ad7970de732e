import type { Call, Expression, FunctionExpression, Variable } from '../../../engine/syntax/ast';
import { addTo } from '../cache';
import { declarationOf } from '../declarations';
import { byChunk, type FileAnalysis } from '../file-analysis';
import { returnsIn, unwrapped } from '../syntax-queries';
import { isAccess, keyOf, nameOf, valueAt, writeTo, type Name } from './access';

/** A name and the keys that lead on from it, or the expression that they lead on from. */
interface Path {
  readonly root: Expression;
  readonly name: Name | undefined;
  readonly keys: readonly string[];
}

/** Aliases of aliases are followed this far. */
export const MAX_ALIASES = 8;

/** The expression that a `local` starts as. */
export function initialOf(file: FileAnalysis, variable: Variable): Expression | undefined {
  const declaration = declarationOf(file, variable);
  if (declaration?.kind === 'LocalFunction') return declaration.value;
  if (declaration?.kind !== 'Local') return undefined;
  return declaration.values.at(declaration.variables.indexOf(variable));
}

/** The expression that a local stands for all its life. */
function definitionOf(file: FileAnalysis, node: Expression): Expression | undefined {
  if (node.kind !== 'LocalName' || node.variable.isReassigned) return undefined;
  const initial = initialOf(file, node.variable);
  return initial && unwrapped(initial);
}

/** What the expression stands for, past every local that is never assigned again. */
export function resolved(file: FileAnalysis, node: Expression): Expression {
  let current = unwrapped(node);
  for (let aliases = 0; aliases < MAX_ALIASES; aliases++) {
    const definition = definitionOf(file, current);
    if (!definition) break;
    current = definition;
  }
  return current;
}

/** Every expression that the variable gets a value from. */
export function sourcesOf(file: FileAnalysis, variable: Variable): Expression[] {
  const assigned = variable.references.flatMap((reference) =>
    reference.isWrite ? (writeTo(file, reference)?.value ?? []) : [],
  );
  const declaration = declarationOf(file, variable);
  switch (declaration?.kind) {
    case 'Local': {
      const initial = valueAt(declaration.values, declaration.variables.indexOf(variable));
      return initial ? [initial, ...assigned] : assigned;
    }
    case 'LocalFunction':
      return [declaration.value, ...assigned];
    case 'GenericFor':
      return [...declaration.values, ...assigned];
    default:
      return assigned;
  }
}

/** Sees through locals that only abbreviate a path: after `local b = a.b`, `b.c` is `a.b.c`. */
export function pathOf(file: FileAnalysis, node: Expression): Path {
  const keys: string[] = [];
  let root = unwrapped(node);
  for (let aliases = 0; aliases < MAX_ALIASES; aliases++) {
    for (; isAccess(root); root = unwrapped(root.object)) keys.push(keyOf(root));
    const definition = definitionOf(file, root);
    if (!definition || !(isAccess(definition) || nameOf(definition))) break;
    root = definition;
  }
  return { root, name: nameOf(root), keys: keys.reverse() };
}

const builtinCallsOf = byChunk((file) => {
  const names = new Map<Expression, string>();
  const calls = new Map<string, Call[]>();
  for (const call of file.nodes('Call')) {
    // Most callees do not start at a global, and are not worth evaluating.
    const name = typeof pathOf(file, call.callee).name === 'string' && file.builtinOf(call.callee);
    if (!name) continue;
    names.set(call, name);
    addTo(calls, name, call);
  }
  return { names, calls };
});

/** The builtin that the expression is a call of, such as `table.insert`. */
export function builtinCalled(file: FileAnalysis, node: Expression): string | undefined {
  return node.kind === 'Call' ? builtinCallsOf(file).names.get(node) : undefined;
}

export function callsOfBuiltin(file: FileAnalysis, ...names: string[]): Call[] {
  return names.flatMap((name) => builtinCallsOf(file).calls.get(name) ?? []);
}

/** The first value of each `return` that has one. */
export function resultsOf(file: FileAnalysis, fn: FunctionExpression): Expression[] {
  return returnsIn(file, fn).flatMap(({ values }) => (values.length > 0 ? values[0] : values));
}

/** Looks through the calls that give back their first argument. */
export function plainTable(file: FileAnalysis, node: Expression): Expression {
  const inner = unwrapped(node);
  if (inner.kind !== 'Call' || inner.args.length === 0) return inner;
  const builtin = builtinCalled(file, inner);
  const passes = builtin === 'setmetatable' || builtin === 'table.freeze';
  return passes ? plainTable(file, inner.args[0]) : inner;
}
