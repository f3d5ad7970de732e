import type * as ast from '../../syntax/ast';
import { declareVariable } from './access';
import { compileAssignment, compileCompoundAssignment } from './assignments';
import { isBoxed, type Builder } from './builder';
import { compileCall } from './calls';
import { compileCondition, compileExpression } from './expressions';
import { codeOfOpen, compileExactly, compileList } from './lists';
import { compileGenericFor, compileNumericFor, compileRepeat, compileWhile } from './loops';

/** The block's locals stay in their registers, for the caller to free. */
export function compileBlock(builder: Builder, block: ast.Block): void {
  for (const statement of block.statements) {
    const { top } = builder;
    builder.offset = statement.start;
    compileStatement(builder, statement);
    if (statement.kind !== 'Local' && statement.kind !== 'LocalFunction') builder.top = top;
  }
}

function compileStatement(builder: Builder, statement: ast.Statement): void {
  switch (statement.kind) {
    case 'Local':
      return compileLocal(builder, statement);
    case 'LocalFunction':
      return compileLocalFunction(builder, statement);
    case 'FunctionDeclaration':
      return compileAssignment(builder, [statement.target], [statement.value]);
    case 'Assignment':
      return compileAssignment(builder, statement.targets, statement.values);
    case 'CompoundAssignment':
      return compileCompoundAssignment(builder, statement);
    case 'CallStatement':
      return void compileCall(builder, statement.call, 'none');
    case 'Do':
      return compileBlock(builder, statement.body);
    case 'If':
      return compileIf(builder, statement);
    case 'While':
      return compileWhile(builder, statement);
    case 'Repeat':
      return compileRepeat(builder, statement);
    case 'NumericFor':
      return compileNumericFor(builder, statement);
    case 'GenericFor':
      return compileGenericFor(builder, statement);
    case 'Return':
      return builder.emit(`return ${resultsOf(builder, statement.values)};`);
    case 'Break':
      return builder.emit(builder.loop?.onBreak ?? '');
    case 'Continue':
      return builder.emit(builder.loop?.onContinue ?? '');
  }
}

function compileLocal(builder: Builder, { variables, values }: ast.Local): void {
  const isConstant = (variable: ast.Variable): boolean =>
    builder.analysis.factOfVariable(variable).isConstant;
  if (variables.length === values.length && variables.every(isConstant)) return;
  compileExactly(builder, values, variables.length).forEach(({ code }, index) =>
    declareVariable(builder, variables[index], code),
  );
}

function compileLocalFunction(builder: Builder, { variable, value }: ast.LocalFunction): void {
  const register = builder.store(builder.constant(undefined)).code;
  declareVariable(builder, variable, register);
  const { code } = compileExpression(builder, value);
  builder.emit(`${register}${isBoxed(variable) ? '.value' : ''}=${code};`);
}

/** The clauses follow each other in one block, so a long chain costs no depth. */
function compileIf(builder: Builder, { clauses, otherwise }: ast.If): void {
  const label = builder.newLabel();
  builder.compound({ label }, () => {
    for (const { condition, body } of clauses) {
      builder.offset = condition.start;
      builder.compound({ condition: compileCondition(builder, condition) }, () => {
        compileBlock(builder, body);
        builder.emit(`break ${label};`);
      });
    }
    if (otherwise) compileBlock(builder, otherwise);
  });
}

function resultsOf(builder: Builder, values: readonly ast.Expression[]): string {
  if (values.length === 0) return 'NONE';
  if (values.length > 1) return compileList(builder, values);
  const [only] = values;
  if (builder.analysis.isOpen(only)) return codeOfOpen(builder, only);
  return compileExpression(builder, only).code;
}
