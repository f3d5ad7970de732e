import type { Expression, Type, Variable } from '../../engine/syntax/ast';
import type { FileAnalysis } from './file-analysis';
import { declarationOf } from './declarations';
import { axisNamed } from './numeric';

const MAX_STEPS = 8;
const MAX_REFERENCES = 32;

/**
 * Whether the syntax alone shows that the expression is no vector. Most arithmetic is on plain
 * numbers, and this spares working out their values only to learn that.
 */
export function isPlainlyNoVector(
  file: FileAnalysis,
  node: Expression,
  steps = MAX_STEPS,
): boolean {
  if (steps < 0) return false;
  switch (node.kind) {
    case 'LocalName':
      return steps > 0 && holdsNoVector(file, node.variable, steps - 1);
    case 'GlobalName':
      return file.builtinOf(node) !== undefined;
    case 'Member':
      // `point.X` is a component, but `corners.x` may be a record's field.
      return node.name.name === node.name.name.toUpperCase() && axisNamed(node.name.name) >= 0;
    case 'Call': {
      const { callee } = node;
      if (callee.kind === 'Member')
        return callee.object.kind === 'GlobalName' && callee.object.name === 'math';
      if (callee.kind === 'GlobalName') return callee.name === 'setmetatable';
      const declaration =
        callee.kind === 'LocalName' ? declarationOf(file, callee.variable) : undefined;
      return (
        declaration?.kind === 'LocalFunction' && isPrimitive(declaration.value.returnTypes?.at(0))
      );
    }
    case 'Unary':
      return node.operator !== '-' || isPlainlyNoVector(file, node.operand, steps - 1);
    case 'Binary':
      return (
        isPlainlyNoVector(file, node.right, steps - 1) &&
        isPlainlyNoVector(file, node.left, steps - 1)
      );
    case 'Group':
      return isPlainlyNoVector(file, node.inner, steps - 1);
    case 'Index':
    case 'MethodCall':
    case 'IfExpression':
    case 'Cast':
    case 'Varargs':
      return false;
    default:
      return true;
  }
}

function holdsNoVector(file: FileAnalysis, variable: Variable, steps: number): boolean {
  const declaration = declarationOf(file, variable);
  if (
    isPrimitive(variable.annotation) ||
    declaration?.kind === 'NumericFor' ||
    declaration?.kind === 'LocalFunction'
  )
    return true;
  // No method can be declared on a vector.
  if (declaration?.kind !== 'Local')
    return variable.owner.isMethod && variable === variable.owner.parameters[0];
  if (variable.isReassigned && !isOnlyAddedTo(file, variable)) return false;
  const value = declaration.values.at(declaration.variables.indexOf(variable));
  return value !== undefined && isPlainlyNoVector(file, value, steps);
}

/** Adding to a number gives a number, or raises an error. */
function isOnlyAddedTo(file: FileAnalysis, { references }: Variable): boolean {
  if (references.length > MAX_REFERENCES) return false;
  return references.every((node) => {
    const statement = node.isWrite ? file.parentOf(node) : undefined;
    return (
      !node.isWrite ||
      (statement?.kind === 'CompoundAssignment' && /^[-+]$/.test(statement.operator))
    );
  });
}

function isPrimitive(type: Type | undefined): boolean {
  return type?.kind === 'NamedType' && (type.name === 'number' || type.name === 'string');
}
