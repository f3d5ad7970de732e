import type { Call, Expression, MethodCall, Statement } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../../analysis/file-analysis';
import { resultsOf } from '../../analysis/modules/bindings';
import { guardsOf } from '../../analysis/modules/guards';
import { callsOf, contains, within } from '../../analysis/syntax-queries';
import type { Edit, Fix } from '../rule';
import { indented, insertAfter } from './declarations';
import {
  freshName,
  indentationAt,
  indentUnitOf,
  insertAt,
  insertBefore,
  replace,
  statementOf,
} from './source';

/** Wraps the call so that a failure is warned of, and gives nil for its result. */
export function wrapInPcall(file: FileAnalysis, call: Call | MethodCall): Fix[] {
  const statement = statementOf(file, call);
  const fn = file.functionOf(call);
  const usesVarargs = within(file.nodes('Varargs'), call).some(
    (node) => file.functionOf(node) === fn,
  );
  if (!statement || usesVarargs) return [];
  const ok = freshName(file, 'ok');
  const edits =
    asStatement(file, statement, call, ok) ??
    asLocal(file, statement, call, ok) ??
    asExpression(file, statement, call, ok);
  return [{ title: 'Wrap in pcall', safe: false, edits }];
}

function asStatement(
  file: FileAnalysis,
  statement: Statement,
  call: Expression,
  ok: string,
): Edit[] | undefined {
  if (statement.kind !== 'CallStatement' || statement.call !== call) return undefined;
  const problem = freshName(file, 'problem');
  return [
    replace(call, `local ${ok}, ${problem} = ${protectedText(file, call, '')}`),
    insertAfter(file, statement, [
      `if not ${ok} then`,
      `${indentUnitOf(file)}warn(${problem})`,
      'end',
    ]),
  ];
}

function asLocal(
  file: FileAnalysis,
  statement: Statement,
  call: Expression,
  ok: string,
): Edit[] | undefined {
  if (statement.kind !== 'Local' || statement.values.length > 1) return undefined;
  const [first] = statement.variables;
  if (statement.values[0] !== call || first.isConst) return undefined;
  return [
    insertAt(first.start, `${ok}, `),
    replace(call, protectedText(file, call, 'return ')),
    insertAfter(file, statement, onFailure(file, call, ok, first.name)),
  ];
}

function asExpression(
  file: FileAnalysis,
  statement: Statement,
  call: Expression,
  ok: string,
): Edit[] {
  const result = freshName(file, 'result');
  const attempt = `local ${ok}, ${result} = ${protectedText(file, call, 'return ')}`;
  if (runsFirst(file, statement, call)) {
    const lines = [attempt, ...onFailure(file, call, ok, result)];
    return [insertBefore(file, statement, lines), replace(call, result)];
  }
  const body = `${attempt} if ${ok} then return ${result} end warn(${result}) return nil`;
  const stop = statement.start === call.start ? ';' : '';
  return [replace(call, `${stop}(function() ${body} end)()`)];
}

/** A handler gives up, since going on with nil could save empty data over a player's. */
function onFailure(file: FileAnalysis, call: Expression, ok: string, result: string): string[] {
  const fn = file.functionOf(call);
  const givesUp = fn.parent !== undefined && resultsOf(file, fn).length === 0;
  const lines = [`warn(${result})`, givesUp ? 'return' : `${result} = nil`];
  return [`if not ${ok} then`, ...lines.map((line) => indentUnitOf(file) + line), 'end'];
}

function protectedText(file: FileAnalysis, call: Expression, verb: string): string {
  const unit = indentUnitOf(file);
  const indentation = indentationAt(file, call.start);
  return `pcall(function()\n${indentation}${unit}${verb}${indented(file, call, unit)}\n${indentation}end)`;
}

/** Whether the call runs exactly once in its statement, and before any other call. */
function runsFirst(file: FileAnalysis, statement: Statement, call: Expression): boolean {
  if (statement.kind === 'While' || statement.kind === 'Repeat') return false;
  const isEarlier = within(callsOf(file), statement).some(({ end }) => end <= call.start);
  return !isEarlier && !guardsOf(file, call).some(({ test }) => contains(statement, test));
}
