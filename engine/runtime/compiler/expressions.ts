import type * as ast from '../../syntax/ast';
import { BYTES } from '../meter';
import { environment, read, readField, readVariable } from './access';
import { isBoxed, type Builder, type Operand } from './builder';
import { compileCall } from './calls';
import { isArithmetic } from './facts';
import { truthOf } from './guards';
import { compileList } from './lists';
import { arithmetic, comparison, length, negation } from './operations';
import { compileTable } from './tables';

/** Emits what must run first, and gives the code for the value. It leaves no register in use. */
export function compileExpression(builder: Builder, expression: ast.Expression): Operand {
  const fact = builder.analysis.factOf(expression);
  if (fact.isConstant) return builder.constant(fact.value);
  if (expression.kind === 'LocalName') return readVariable(builder, expression.variable);

  const { top } = builder;
  builder.offset = expression.start;
  const code = codeOf(builder, expression);
  builder.top = top;
  return { code, fact, isAtom: false };
}

/** Keeps the value in a register unless it is an atom already. */
export function compileAtom(builder: Builder, expression: ast.Expression): Operand {
  return builder.atom(compileExpression(builder, expression));
}

/** The code for whether the value is true. */
export function compileCondition(builder: Builder, expression: ast.Expression): string {
  if (expression.kind === 'Group') return compileCondition(builder, expression.inner);
  if (
    expression.kind !== 'Binary' ||
    (expression.operator !== 'and' && expression.operator !== 'or')
  ) {
    return truthOf(compileExpression(builder, expression));
  }
  const isAnd = expression.operator === 'and';
  const left = compileCondition(builder, expression.left);
  let right = '';
  const body = builder.capture(() => (right = compileCondition(builder, expression.right)));
  if (body.length === 0) return `(${left})${isAnd ? '&&' : '||'}(${right})`;
  builder.emit({ condition: isAnd ? `x=${left}` : `!(x=${left})`, body: [...body, `x=${right};`] });
  return 'x';
}

function codeOf(builder: Builder, expression: ast.Expression): string {
  switch (expression.kind) {
    case 'Group':
    case 'Cast':
      return compileExpression(builder, expression.inner).code;
    case 'Varargs':
      return `${varargsOf(builder)}[0]`;
    case 'GlobalName':
      return readField(builder, environment(builder), expression.name);
    case 'Member': {
      const object = compileAtom(builder, expression.object);
      builder.offset = expression.name.start;
      return readField(builder, object, expression.name.name);
    }
    case 'Index':
      return read(builder, ...compilePair(builder, expression.object, expression.key));
    case 'Call':
    case 'MethodCall':
      return compileCall(builder, expression, 'first');
    case 'Function':
      return compileClosure(builder, expression);
    case 'Table':
      return compileTable(builder, expression);
    case 'Unary':
      return compileUnary(builder, expression);
    case 'Binary':
      return compileBinary(builder, expression);
    case 'Concat':
      return builder.supportCall('concat', compileList(builder, expression.operands, 'closed'));
    case 'Interpolation':
      return builder.supportCall(
        'interpolate',
        compileList(builder, partsOf(expression), 'closed'),
      );
    case 'IfExpression':
      return compileIfExpression(builder, expression);
    default:
      throw new Error(`A ${expression.kind} node cannot be compiled.`);
  }
}

/** The register that holds `...`, after the parameters. */
export function varargsOf(builder: Builder): string {
  return `r${builder.node.parameters.length}`;
}

/** Two operands. As in Luau, a local on the left is read only after the right has run. */
export function compilePair(
  builder: Builder,
  left: ast.Expression,
  right: ast.Expression,
): [Operand, Operand] {
  if (isReadLate(builder, left)) {
    const second = compileAtom(builder, right);
    return [compileAtom(builder, left), second];
  }
  return [compileAtom(builder, left), compileAtom(builder, right)];
}

/** Luau uses its own function's locals in place, so it sees what a later call does to them. */
export function isReadLate(builder: Builder, expression: ast.Expression): boolean {
  if (expression.kind !== 'LocalName') return false;
  return isBoxed(expression.variable) && expression.variable.owner === builder.node;
}

function compileUnary(builder: Builder, { operator, operand }: ast.Unary): string {
  if (operator === 'not') return `!(${compileCondition(builder, operand)})`;
  return (operator === '-' ? negation : length)(builder, compileAtom(builder, operand));
}

function compileBinary(builder: Builder, expression: ast.Binary): string {
  const { operator, left, right } = expression;
  if (operator === 'and' || operator === 'or') return compileLogical(builder, expression);
  const operands = compilePair(builder, left, right);
  if (isArithmetic(operator)) return arithmetic(builder, operator, ...operands).code;
  return comparison(builder, operator, ...operands).code;
}

function compileLogical(builder: Builder, { operator, left, right }: ast.Binary): string {
  const first = compileExpression(builder, left);
  builder.emit(`x=${first.code};`);
  const isTrue = truthOf({ code: 'x', fact: first.fact, isAtom: true });
  builder.compound({ condition: operator === 'and' ? isTrue : `!(${isTrue})` }, () => {
    builder.emit(`x=${compileExpression(builder, right).code};`);
  });
  return 'x';
}

function compileIfExpression(builder: Builder, { clauses, otherwise }: ast.IfExpression): string {
  const label = builder.newLabel();
  builder.compound({ label }, () => {
    for (const { condition, value } of clauses) {
      builder.compound({ condition: compileCondition(builder, condition) }, () => {
        builder.emit(`x=${compileExpression(builder, value).code};break ${label};`);
      });
    }
    builder.emit(`x=${compileExpression(builder, otherwise).code};`);
  });
  return 'x';
}

function partsOf({ strings, expressions, start, end }: ast.Interpolation): ast.Expression[] {
  return strings.flatMap((value, index) => {
    const text: ast.Expression[] =
      value === '' ? [] : [{ kind: 'String', holder: undefined, value, start, end }];
    return index < expressions.length ? [...text, expressions[index]] : text;
  });
}

function compileClosure(builder: Builder, node: ast.FunctionExpression): string {
  const upvalues = builder.analysis.upvaluesOf(node).map((variable) => builder.placeOf(variable));
  if (!builder.unit.hasFixedGlobals) upvalues.unshift('new Box(env.value)');
  builder.emit(`meter.freshBytes+=${BYTES.closure + BYTES.vector * upvalues.length};`);
  return `${builder.reference(builder.compileInner(node))}.create(${upvalues.join(',')})`;
}
