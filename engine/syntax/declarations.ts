import type { FunctionDeclaration, Statement, Target } from './ast';
import type { Cursor } from './cursor';
import { parseExpressionList } from './expressions';
import { parseBinding, parseFunction } from './functions';
import type { Token } from './token';
import { parseGenerics, parseType } from './types';

/** Parses a statement that starts with the word `const`, `type` or `export type`, if one does. */
export function parseConstOrType(cursor: Cursor): Statement | undefined {
  const { start } = cursor.token;
  if (cursor.atWord('const')) return parseLocal(cursor, start, true);
  if (cursor.atWord('export') && cursor.peek().value === 'type') cursor.take();
  return cursor.atWord('type') ? parseTypeDeclaration(cursor, start) : undefined;
}

export function parseLocal(cursor: Cursor, start: number, isConst: boolean): Statement {
  const keyword = cursor.take();
  if (cursor.at('function')) {
    const opener = cursor.take();
    const name = cursor.expectName('variable name');
    const binding = { name: name.name, start: name.start, end: name.end, annotation: undefined };
    const variable = cursor.scopes.declare(binding, isConst);
    const value = parseFunction(cursor, opener, name.name);
    return { kind: 'LocalFunction', holder: undefined, start, end: cursor.end, variable, value };
  }
  const bindings = [parseBinding(cursor)];
  while (cursor.accept(',')) bindings.push(parseBinding(cursor));
  const values = cursor.accept('=') ? parseExpressionList(cursor) : [];
  const variables = bindings.map((binding) => cursor.scopes.declare(binding, isConst));
  const last = values.at(-1)?.kind;
  const isOpenEnded = last === 'Call' || last === 'MethodCall' || last === 'Varargs';
  if (isConst && values.length < variables.length && !isOpenEnded) {
    cursor.fail(keyword, 'Missing initializer in const declaration');
  }
  return { kind: 'Local', holder: undefined, start, end: cursor.end, variables, values };
}

export function parseFunctionStatement(cursor: Cursor, start: number): Statement {
  const opener = cursor.take();
  const nesting = cursor.nesting.enter();
  let name = cursor.expectName('function name');
  let target: FunctionDeclaration['target'] = cursor.scopes.resolve(name);
  let isMethod = false;
  while (!isMethod && (cursor.at('.') || cursor.at(':'))) {
    isMethod = cursor.take().kind === ':';
    name = cursor.expectName(isMethod ? 'method name' : 'field name');
    cursor.nesting.wrap();
    target = {
      kind: 'Member',
      holder: undefined,
      start: target.start,
      end: cursor.end,
      object: target,
      name,
    };
  }
  cursor.nesting.leave(nesting);
  markWritten(cursor, opener, target);
  const value = parseFunction(cursor, opener, name.name, isMethod);
  return { kind: 'FunctionDeclaration', holder: undefined, start, end: cursor.end, target, value };
}

export function markWritten(cursor: Cursor, statement: Token, target: Target): void {
  if (target.kind === 'Member' || target.kind === 'Index') return;
  target.isWrite = true;
  if (target.kind === 'GlobalName') return;
  const { variable } = target;
  variable.isReassigned = true;
  if (variable.isConst) {
    cursor.fail(
      statement,
      `Variable '${variable.name}' is constant and may not be reassigned`,
      target,
    );
  }
}

function parseTypeDeclaration(cursor: Cursor, start: number): Statement {
  cursor.take();
  if (cursor.at('function')) {
    const opener = cursor.take();
    const name = cursor.expectName('type function name');
    cursor.scopes.inType(() => parseFunction(cursor, opener, name.name));
    return { kind: 'TypeFunction', holder: undefined, start, end: cursor.end, name };
  }
  const name = cursor.expectName('type name');
  parseGenerics(cursor);
  cursor.expect('=', 'type alias');
  const type = parseType(cursor);
  return { kind: 'TypeAlias', holder: undefined, start, end: cursor.end, name, type };
}
