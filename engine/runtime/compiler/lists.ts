// Lists of expressions, whose last may give any number of values.
import type * as ast from '../../syntax/ast';
import { pending, type Builder, type Operand } from './builder';
import { compileCall } from './calls';
import { compileAtom, compileExpression, varargsOf } from './expressions';

/** A longer list is gathered in an array, so that it does not need a register for each value. */
const MAX_REGISTERS = 32;

export interface Values {
  readonly fixed: readonly Operand[];
  /** A register with any further values: one as it is, or an array of them. */
  readonly rest: string | undefined;
}

/** Leaves the values in registers. A closed list cuts its last expression to one value too. */
export function compileValues(
  builder: Builder,
  expressions: readonly ast.Expression[],
  ending: 'open' | 'closed' = 'open',
): Values {
  const last = expressions.at(-1);
  const open = ending === 'open' && last && builder.analysis.isOpen(last) ? last : undefined;
  const closed = open ? expressions.slice(0, -1) : expressions;
  if (closed.length <= MAX_REGISTERS) {
    const fixed = closed.map((expression) => compileAtom(builder, expression));
    return { fixed, rest: open && compileOpen(builder, open) };
  }

  const list = builder.store(pending('[]')).code;
  const { top } = builder;
  for (let start = 0; start < closed.length; start += MAX_REGISTERS) {
    const { fixed } = compileValues(builder, closed.slice(start, start + MAX_REGISTERS), 'closed');
    builder.emit(`${list}.push(${codesOf(fixed)});`);
    builder.top = top;
  }
  if (open) builder.emit(`${list}.push(...listOf(${compileOpen(builder, open)}));`);
  return { fixed: [], rest: list };
}

/** The code for a new array of the values. */
export function compileList(
  builder: Builder,
  expressions: readonly ast.Expression[],
  ending: 'open' | 'closed' = 'open',
): string {
  const { fixed, rest } = compileValues(builder, expressions, ending);
  if (rest === undefined) return `[${codesOf(fixed)}]`;
  return `[${[...fixed.map(({ code }) => code), `...listOf(${rest})`].join(',')}]`;
}

/** Leaves exactly `count` values in the next registers, dropping or adding nils to fit. */
export function compileExactly(
  builder: Builder,
  expressions: readonly ast.Expression[],
  count: number,
): Operand[] {
  const { top } = builder;
  const values: Operand[] = [];
  expressions.forEach((expression, index) => {
    const wanted = index === expressions.length - 1 ? count - index : 1;
    if (wanted > 1 && builder.analysis.isOpen(expression)) {
      values.push(...spreadResults(builder, codeOfOpen(builder, expression), wanted));
    } else {
      values.push(builder.store(compileExpression(builder, expression)));
    }
  });
  while (values.length < count) values.push(builder.store(builder.constant(undefined)));
  builder.top = top + count;
  return values.slice(0, count);
}

/** Puts the first `count` results in the next registers. */
function spreadResults(builder: Builder, results: string, count: number): Operand[] {
  builder.emit(`x=isList(${results})?${results}:[${results}];`);
  return Array.from({ length: count }, (_, index) => builder.store(pending(`x[${index}]`)));
}

/** The variable that holds all the results of a call or `...`, until the next operation. */
export function codeOfOpen(builder: Builder, expression: ast.Expression): string {
  if (expression.kind !== 'Call' && expression.kind !== 'MethodCall') return varargsOf(builder);
  return compileCall(builder, expression, 'all');
}

function compileOpen(builder: Builder, expression: ast.Expression): string {
  const results = codeOfOpen(builder, expression);
  return expression.kind === 'Varargs' ? results : builder.store(pending(results)).code;
}

export function codesOf(operands: readonly Operand[]): string {
  return operands.map(({ code }) => code).join(',');
}
