import type { BinaryOperator, Expression, Unary } from './ast';
import type { Cursor } from './cursor';
import { parseAttributes, parseFunction } from './functions';
import { trimmed } from './lists';
import { numberValue } from './literals';
import { parseTable } from './tables';
import type { TokenKind } from './token';
import { parseType, parseTypeArguments } from './types';

/** Each operator's precedence. `^` and `..` associate to the right, the others to the left. */
const OPERATORS = new Map<TokenKind, [operator: BinaryOperator | '..', precedence: number]>([
  ['or', ['or', 1]],
  ['||', ['or', 1]],
  ['and', ['and', 2]],
  ['&&', ['and', 2]],
  ['==', ['==', 3]],
  ['~=', ['~=', 3]],
  ['!=', ['~=', 3]],
  ['<', ['<', 3]],
  ['<=', ['<=', 3]],
  ['>', ['>', 3]],
  ['>=', ['>=', 3]],
  ['..', ['..', 4]],
  ['+', ['+', 5]],
  ['-', ['-', 5]],
  ['*', ['*', 6]],
  ['/', ['/', 6]],
  ['//', ['//', 6]],
  ['%', ['%', 6]],
  ['^', ['^', 8]],
]);
const UNARY_PRECEDENCE = 7;

export function parseExpressionList(cursor: Cursor): Expression[] {
  const expressions = [parseExpression(cursor)];
  if (!cursor.at(',')) return expressions;
  while (cursor.accept(',')) expressions.push(parseExpression(cursor));
  return trimmed(expressions);
}

/** Parses an expression whose operators all bind tighter than `floor`. */
export function parseExpression(cursor: Cursor, floor = 0): Expression {
  const nesting = cursor.nesting.enter();
  let left = parseOperand(cursor);
  const { start } = left;
  for (let entry; (entry = OPERATORS.get(cursor.token.kind)) && entry[1] > floor;) {
    const [operator, precedence] = entry;
    cursor.nesting.wrap();
    if (operator === '..') {
      const operands = [left];
      while (cursor.accept('..')) operands.push(parseExpression(cursor, precedence));
      left = {
        kind: 'Concat',
        holder: undefined,
        start,
        end: cursor.end,
        operands: trimmed(operands),
      };
    } else {
      if (!cursor.accept(operator)) cursor.takeMisspelt(operator);
      const right = parseExpression(cursor, operator === '^' ? precedence - 1 : precedence);
      left = { kind: 'Binary', holder: undefined, start, end: cursor.end, operator, left, right };
    }
  }
  cursor.nesting.leave(nesting);
  return left;
}

function parseOperand(cursor: Cursor): Expression {
  const { kind, start } = cursor.token;
  if (kind === '-' || kind === 'not' || kind === '#' || kind === '!') {
    const operator: Unary['operator'] = kind === '!' ? 'not' : kind;
    if (!cursor.accept(operator)) cursor.takeMisspelt(operator);
    const operand = parseExpression(cursor, UNARY_PRECEDENCE);
    return { kind: 'Unary', holder: undefined, start, end: cursor.end, operator, operand };
  }
  const inner = parseSimple(cursor);
  if (!cursor.accept('::')) return inner;
  const type = parseType(cursor);
  return { kind: 'Cast', holder: undefined, start: inner.start, end: cursor.end, inner, type };
}

function parseSimple(cursor: Cursor): Expression {
  const { token } = cursor;
  const { start, end } = token;
  switch (token.kind) {
    case 'nil':
      cursor.take();
      return { kind: 'Nil', holder: undefined, start, end };
    case 'true':
    case 'false':
      return {
        kind: 'Boolean',
        holder: undefined,
        start,
        end,
        value: cursor.take().kind === 'true',
      };
    case 'number': {
      const value = numberValue(cursor.take().value);
      if (value !== undefined) return { kind: 'Number', holder: undefined, start, end, value };
      cursor.fail(token, 'Malformed number');
      return { kind: 'ErrorExpression', holder: undefined, start, end };
    }
    case 'string':
    case 'template':
      return { kind: 'String', holder: undefined, start, end, value: cursor.take().value };
    case 'templateStart':
      return parseInterpolation(cursor);
    case '...':
      if (!cursor.scopes.owner.isVariadic) {
        cursor.fail(token, "Cannot use '...' outside of a vararg function");
      }
      cursor.take();
      return { kind: 'Varargs', holder: undefined, start, end };
    case '{':
      return parseTable(cursor);
    case 'if':
      return parseIfExpression(cursor);
    case 'function':
      return parseFunction(cursor, cursor.take());
    case 'attribute':
    case '@[':
      parseAttributes(cursor);
      if (cursor.at('function')) return parseFunction(cursor, { ...cursor.take(), start });
      cursor.unexpected("'function' after attribute");
      return { kind: 'ErrorExpression', holder: undefined, start, end: cursor.end };
    default:
      return parsePostfix(cursor);
  }
}

function parseInterpolation(cursor: Cursor): Expression {
  const { start, value } = cursor.take();
  const strings = [value];
  const expressions = [];
  for (let isOpen = true; isOpen;) {
    expressions.push(parseExpression(cursor));
    isOpen = cursor.at('templateMiddle');
    const isClosed = isOpen || cursor.at('templateEnd');
    if (!isClosed) cursor.unexpected("'}' when parsing interpolated string");
    strings.push(isClosed ? cursor.take().value : '');
  }
  return { kind: 'Interpolation', holder: undefined, start, end: cursor.end, strings, expressions };
}

function parseIfExpression(cursor: Cursor): Expression {
  const { start } = cursor.take();
  const clauses = [];
  do {
    const condition = parseExpression(cursor);
    cursor.expect('then', 'if then else expression');
    clauses.push({ condition, value: parseExpression(cursor) });
  } while (cursor.accept('elseif'));
  cursor.expect('else', 'if then else expression');
  const otherwise = parseExpression(cursor);
  return { kind: 'IfExpression', holder: undefined, start, end: cursor.end, clauses, otherwise };
}

/** A name or a group, then any fields, indexes and calls. */
export function parsePostfix(cursor: Cursor): Expression {
  let expression = parsePrefix(cursor);
  if (expression.kind === 'ErrorExpression') return expression;
  for (let longer; (longer = parseSuffix(cursor, expression)); expression = longer) {
    cursor.nesting.wrap();
  }
  return expression;
}

function parsePrefix(cursor: Cursor): Expression {
  if (cursor.at('name')) return cursor.scopes.resolve(cursor.expectName('expression'));
  if (!cursor.at('(')) {
    cursor.unexpected('identifier when parsing expression');
    return { kind: 'ErrorExpression', holder: undefined, start: cursor.end, end: cursor.end };
  }
  const opener = cursor.take();
  const inner = parseExpression(cursor);
  cursor.expectClosing(')', opener);
  return { kind: 'Group', holder: undefined, start: opener.start, end: cursor.end, inner };
}

function parseSuffix(cursor: Cursor, object: Expression): Expression | undefined {
  const { start } = object;
  const { token } = cursor;
  switch (token.kind) {
    case '.': {
      cursor.take();
      const name = cursor.expectName('field name');
      return { kind: 'Member', holder: undefined, start, end: cursor.end, object, name };
    }
    case '(':
    case '{':
    case 'string': {
      const args = parseCallArguments(cursor);
      return {
        kind: 'Call',
        holder: undefined,
        start,
        end: cursor.end,
        callee: object,
        args,
        argsStart: token.start,
      };
    }
    case '[': {
      cursor.take();
      const key = parseExpression(cursor);
      cursor.expectClosing(']', token);
      return { kind: 'Index', holder: undefined, start, end: cursor.end, object, key };
    }
    case ':':
      cursor.take();
      return parseMethodCall(cursor, object);
    case '<':
      if (!acceptInstantiation(cursor)) return undefined;
      return {
        kind: 'Cast',
        holder: undefined,
        start,
        end: cursor.end,
        inner: object,
        type: undefined,
      };
    default:
      return undefined;
  }
}

function parseMethodCall(cursor: Cursor, object: Expression): Expression {
  const name = cursor.expectName('method name');
  acceptInstantiation(cursor);
  const hasArguments = atArguments(cursor);
  if (!hasArguments) cursor.unexpected("'(', '{' or <string> when parsing function call");
  const argsStart = hasArguments ? cursor.token.start : cursor.end;
  const args = hasArguments ? parseCallArguments(cursor) : [];
  return {
    kind: 'MethodCall',
    holder: undefined,
    start: object.start,
    end: cursor.end,
    object,
    name,
    args,
    argsStart,
  };
}

/** Takes the `<<T>>` of `f<<T>>()`. */
function acceptInstantiation(cursor: Cursor): boolean {
  if (!cursor.at('<') || cursor.peek().kind !== '<') return false;
  const opener = cursor.take();
  parseTypeArguments(cursor);
  cursor.expectClosing('>', opener);
  return true;
}

function parseCallArguments(cursor: Cursor): Expression[] {
  if (cursor.at('(') && cursor.token.startsLine) {
    const message =
      'Ambiguous syntax: this looks like an argument list for a function call, but could also ' +
      "be a start of new statement; use ';' to separate statements";
    cursor.fail(cursor.token, message);
  }
  return parseArguments(cursor);
}

export function atArguments(cursor: Cursor): boolean {
  return cursor.at('(') || cursor.at('{') || cursor.at('string');
}

export function parseArguments(cursor: Cursor): Expression[] {
  if (!cursor.at('(')) {
    const nesting = cursor.nesting.enter();
    const argument = parseSimple(cursor);
    cursor.nesting.leave(nesting);
    return [argument];
  }
  const opener = cursor.take();
  const args = cursor.at(')') || cursor.at('fence') ? [] : parseExpressionList(cursor);
  cursor.expectClosing(')', opener);
  return args;
}
