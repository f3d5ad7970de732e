import type { Block, Expression, If, Statement, Target } from './ast';
import type { Cursor } from './cursor';
import { markWritten, parseConstOrType, parseFunctionStatement, parseLocal } from './declarations';
import { parseExpression, parseExpressionList, parsePostfix } from './expressions';
import { parseAttributes, parseBinding } from './functions';
import { trimmed } from './lists';
import type { Token, TokenKind } from './token';

const BLOCK_ENDS = new Set<TokenKind>(['end', 'else', 'elseif', 'until', 'eof', 'fence']);

const COMPOUND_OPERATORS = new Map(
  (['+', '-', '*', '/', '//', '%', '^', '..'] as const).map((operator) => [
    `${operator}=`,
    operator,
  ]),
);

export function parseFileBody(cursor: Cursor): Statement[] {
  const statements = parseStatements(cursor, []);
  while (!cursor.at('eof')) {
    cursor.unexpected('<eof>');
    cursor.take();
    parseStatements(cursor, statements);
  }
  return statements;
}

export function parseBlock(cursor: Cursor): Block {
  const scope = cursor.scopes.open();
  const block = parseOpenBlock(cursor);
  cursor.scopes.close(scope);
  return block;
}

/** Leaves the block's locals in scope. */
function parseOpenBlock(cursor: Cursor): Block {
  const start = cursor.end;
  const nesting = cursor.nesting.enter();
  const statements = trimmed(parseStatements(cursor, []));
  cursor.nesting.leave(nesting);
  cursor.takeSpace();
  return { kind: 'Block', holder: undefined, start, end: cursor.end, statements };
}

function parseStatements(cursor: Cursor, statements: Statement[]): Statement[] {
  while (!BLOCK_ENDS.has(cursor.token.kind)) {
    const outer = cursor.enterStatement();
    const statement = parseStatement(cursor);
    cursor.accept(';');
    cursor.leaveStatement(outer);
    statements.push(statement);
    const { kind } = statement;
    const isLast = kind === 'Return' || kind === 'Break' || kind === 'Continue';
    if (isLast && !BLOCK_ENDS.has(cursor.token.kind)) {
      cursor.unexpected(`${outer ? "'end'" : '<eof>'} after '${kind.toLowerCase()}'`);
    }
  }
  return statements;
}

function parseStatement(cursor: Cursor): Statement {
  const { start } = cursor.token;
  switch (cursor.token.kind) {
    case 'local':
      return parseLocal(cursor, start, false);
    case 'function':
      return parseFunctionStatement(cursor, start);
    case 'attribute':
    case '@[':
      return parseAttributed(cursor, start);
    case 'if':
      return parseIf(cursor);
    case 'while':
      return parseWhile(cursor);
    case 'for':
      return parseFor(cursor);
    case 'repeat':
      return parseRepeat(cursor);
    case 'do':
      return parseDo(cursor);
    case 'return':
      return parseReturn(cursor);
    case 'break':
      return parseJump(cursor, 'Break');
    case 'name':
      return parseContextual(cursor) ?? parseExpressionStatement(cursor);
    case '(':
      return parseExpressionStatement(cursor);
    default:
      cursor.unexpected('identifier when parsing expression');
      cursor.take();
      return { kind: 'ErrorStatement', holder: undefined, start, end: cursor.end, expressions: [] };
  }
}

const AFTER_A_VARIABLE = new Set<TokenKind>(['(', '{', 'string', '.', '[', ':', ',', '=', '<']);

/** `continue`, `const`, `type` and `export` are keywords only where a variable makes no sense. */
function parseContextual(cursor: Cursor): Statement | undefined {
  const next = cursor.peek().kind;
  if (AFTER_A_VARIABLE.has(next) || COMPOUND_OPERATORS.has(next)) return undefined;
  return cursor.atWord('continue') ? parseJump(cursor, 'Continue') : parseConstOrType(cursor);
}

function parseAttributed(cursor: Cursor, start: number): Statement {
  // Attributes stand on lines of their own, so layout counts from the declaration after them.
  cursor.leaveStatement(undefined);
  parseAttributes(cursor);
  cursor.enterStatement();
  if (cursor.at('function')) return parseFunctionStatement(cursor, start);
  if ((cursor.at('local') || cursor.atWord('const')) && cursor.peek().kind === 'function') {
    return parseLocal(cursor, start, cursor.atWord('const'));
  }
  cursor.unexpected("'function' after attribute");
  return { kind: 'ErrorStatement', holder: undefined, start, end: cursor.end, expressions: [] };
}

function parseIf(cursor: Cursor): If {
  const keyword = cursor.take();
  const clauses = [];
  do {
    const condition = parseExpression(cursor);
    cursor.expect('then', 'if statement');
    clauses.push({ condition, body: parseBlock(cursor) });
  } while (cursor.accept('elseif'));
  const otherwise = cursor.accept('else') ? parseBlock(cursor) : undefined;
  cursor.expectClosing('end', keyword);
  return {
    kind: 'If',
    holder: undefined,
    start: keyword.start,
    end: cursor.end,
    clauses: trimmed(clauses),
    otherwise,
  };
}

function parseDo(cursor: Cursor): Statement {
  const keyword = cursor.take();
  const body = parseBlock(cursor);
  cursor.expectClosing('end', keyword);
  return { kind: 'Do', holder: undefined, start: keyword.start, end: cursor.end, body };
}

function parseWhile(cursor: Cursor): Statement {
  const keyword = cursor.take();
  const condition = parseExpression(cursor);
  const body = parseLoopBody(cursor, keyword);
  return {
    kind: 'While',
    holder: undefined,
    start: keyword.start,
    end: cursor.end,
    condition,
    body,
  };
}

function parseRepeat(cursor: Cursor): Statement {
  const keyword = cursor.take();
  const scope = cursor.scopes.open();
  cursor.scopes.loopDepth++;
  const body = parseOpenBlock(cursor);
  cursor.scopes.loopDepth--;
  const condition: Expression = cursor.expectClosing('until', keyword)
    ? parseExpression(cursor)
    : { kind: 'ErrorExpression', holder: undefined, start: cursor.end, end: cursor.end };
  cursor.scopes.close(scope);
  return {
    kind: 'Repeat',
    holder: undefined,
    start: keyword.start,
    end: cursor.end,
    body,
    condition,
  };
}

function parseFor(cursor: Cursor): Statement {
  const keyword = cursor.take();
  const { start } = keyword;
  const { scopes } = cursor;
  const scope = scopes.open();
  const bindings = [parseBinding(cursor)];
  if (cursor.accept('=')) {
    const from = parseExpression(cursor);
    cursor.expect(',', 'index range');
    const to = parseExpression(cursor);
    const step = cursor.accept(',') ? parseExpression(cursor) : undefined;
    const variable = scopes.declare(bindings[0]);
    const body = parseLoopBody(cursor, keyword);
    scopes.close(scope);
    return {
      kind: 'NumericFor',
      holder: undefined,
      start,
      end: cursor.end,
      variable,
      from,
      to,
      step,
      body,
    };
  }
  while (cursor.accept(',')) bindings.push(parseBinding(cursor));
  cursor.expect('in', 'for loop');
  const values = parseExpressionList(cursor);
  const variables = bindings.map((binding) => scopes.declare(binding));
  const body = parseLoopBody(cursor, keyword);
  scopes.close(scope);
  return { kind: 'GenericFor', holder: undefined, start, end: cursor.end, variables, values, body };
}

function parseLoopBody(cursor: Cursor, keyword: Token): Block {
  cursor.expect('do', `${keyword.value} loop`);
  cursor.scopes.loopDepth++;
  const body = parseBlock(cursor);
  cursor.scopes.loopDepth--;
  cursor.expectClosing('end', keyword);
  return body;
}

function parseReturn(cursor: Cursor): Statement {
  const { start } = cursor.take();
  const isBare = BLOCK_ENDS.has(cursor.token.kind) || cursor.at(';');
  const values = isBare ? [] : parseExpressionList(cursor);
  return { kind: 'Return', holder: undefined, start, end: cursor.end, values };
}

function parseJump(cursor: Cursor, kind: 'Break' | 'Continue'): Statement {
  const keyword = cursor.take();
  const { start, end } = keyword;
  if (cursor.scopes.loopDepth > 0) return { kind, holder: undefined, start, end };
  cursor.fail(keyword, `${keyword.value} statement must be inside a loop`);
  return { kind: 'ErrorStatement', holder: undefined, start, end, expressions: [] };
}

function parseExpressionStatement(cursor: Cursor): Statement {
  const first = cursor.token;
  const { start } = first;
  const expression = parseTarget(cursor);
  if (cursor.at('=') || cursor.at(',')) return parseAssignment(cursor, first, expression);
  const operator = COMPOUND_OPERATORS.get(cursor.token.kind);
  if (operator && isTarget(expression)) {
    markWritten(cursor, first, expression);
    cursor.take();
    const value = parseExpression(cursor);
    return {
      kind: 'CompoundAssignment',
      holder: undefined,
      start,
      end: cursor.end,
      operator,
      target: expression,
      value,
    };
  }
  if (expression.kind === 'Call' || expression.kind === 'MethodCall') {
    return { kind: 'CallStatement', holder: undefined, start, end: cursor.end, call: expression };
  }
  cursor.fail(first, 'Incomplete statement: expected assignment or a function call', expression);
  return {
    kind: 'ErrorStatement',
    holder: undefined,
    start,
    end: cursor.end,
    expressions: [expression],
  };
}

function parseAssignment(cursor: Cursor, first: Token, firstTarget: Expression): Statement {
  const { start } = first;
  const targets = [firstTarget];
  while (cursor.accept(',')) targets.push(parseTarget(cursor));
  const values = cursor.expect('=', 'assignment') ? parseExpressionList(cursor) : [];
  if (values.length > 0 && targets.every(isTarget)) {
    for (const target of targets) markWritten(cursor, first, target);
    return { kind: 'Assignment', holder: undefined, start, end: cursor.end, targets, values };
  }
  const culprit = targets.find((target) => !isTarget(target));
  if (culprit) cursor.fail(first, 'Assigned expression must be a variable or a field', culprit);
  return {
    kind: 'ErrorStatement',
    holder: undefined,
    start,
    end: cursor.end,
    expressions: [...targets, ...values],
  };
}

/** What starts an assignment or a call. */
function parseTarget(cursor: Cursor): Expression {
  const nesting = cursor.nesting.enter();
  const expression = parsePostfix(cursor);
  cursor.nesting.leave(nesting);
  return expression;
}

function isTarget(expression: Expression): expression is Target {
  const { kind } = expression;
  return kind === 'LocalName' || kind === 'GlobalName' || kind === 'Member' || kind === 'Index';
}
