/** What a function's callers can change about it. */
import type { Expression, FunctionExpression } from '../../engine/syntax/ast';
import { perFile, type FileAnalysis } from './file-analysis';
import { declarationOf } from './declarations';
import { isRelay } from './invocation';
import { callsOf, isTarget, membersNamed, returnsIn, unwrapped, wrapped } from './syntax-queries';

const MAX_STEPS_TO_PARAMETER = 5;

/** Whether the expression is a parameter, a part of one, or plainly computed from one. */
export function comesFromParameter(
  file: FileAnalysis,
  node: Expression,
  steps = MAX_STEPS_TO_PARAMETER,
): boolean {
  const any = (nodes: readonly Expression[]): boolean =>
    steps > 0 && nodes.some((each) => comesFromParameter(file, each, steps - 1));
  const bare = unwrapped(node);
  switch (bare.kind) {
    case 'LocalName': {
      const declaration = declarationOf(file, bare.variable);
      return !declaration || ('values' in declaration && any(declaration.values));
    }
    case 'Member':
    case 'Index':
      return any([bare.object]);
    case 'Unary':
      return any([bare.operand]);
    case 'Binary':
      return any([bare.left, bare.right]);
    case 'Call':
      return any(bare.args);
    default:
      return bare.kind === 'Varargs';
  }
}

const calledFunctionsOf = perFile(
  (file) =>
    new Set(callsOf(file).flatMap((call) => file.functionsCalledBy(call).map(({ node }) => node))),
);

/** Whether anything but the calls in its file may run the function. */
export function hasUnseenCallers(file: FileAnalysis, fn: FunctionExpression): boolean {
  if (isOnlyCalledBack(file, fn)) return false;
  if (!calledFunctionsOf(file).has(fn)) return true;
  const parent = file.parentOf(fn);
  const isValue = (node: Expression): boolean => !isTarget(file, node) && !isCallee(file, node);
  switch (parent?.kind) {
    case 'LocalFunction':
      return parent.variable.references.some(isValue);
    case 'Local':
      return parent.variables.at(parent.values.indexOf(fn))?.references.some(isValue) ?? true;
    case 'FunctionDeclaration': {
      const { target } = parent;
      if (target.kind === 'LocalName') return target.variable.references.some(isValue);
      if (target.kind === 'GlobalName')
        return file.chunk.globals.get(target.name)?.some(isValue) ?? true;
      return (
        returnsIn(file, file.chunk.main).length > 0 ||
        membersNamed(file, target.name.name).some(isValue)
      );
    }
    default:
      return isValue(fn);
  }
}

/** Whether it is written as the argument of a function that does nothing with it but call it. */
function isOnlyCalledBack(file: FileAnalysis, fn: FunctionExpression): boolean {
  const call = file.parentOf(fn);
  if (call?.kind !== 'Call' && call?.kind !== 'MethodCall') return false;
  const { callee, args } = file.invocationOf(call);
  if (callee.kind !== 'function' || !args.includes(fn)) return false;
  const references = callee.node.parameters.at(args.indexOf(fn))?.references ?? [];
  const isCalledHere = (node: Expression): boolean =>
    isCallee(callee.file, node) && callee.file.functionOf(node) === callee.node;
  return references.length > 0 && references.every(isCalledHere);
}

function isCallee(file: FileAnalysis, node: Expression): boolean {
  const outer = wrapped(file, node);
  const call = file.parentOf(outer);
  if (call?.kind !== 'Call') return false;
  return (
    call.callee === outer ||
    (isRelay(file.builtinOf(call.callee)) && !file.invocationOf(call).args.includes(outer))
  );
}
