import type { Type } from './ast';
import type { Cursor } from './cursor';
import { parseExpression } from './expressions';
import { parseAttributes } from './functions';

export function parseType(cursor: Cursor): Type {
  const nesting = cursor.nesting.enter();
  const hasLeadingOperator = cursor.at('|') || cursor.at('&');
  const type = parseCombination(cursor, hasLeadingOperator ? [] : [parseSimpleType(cursor)]);
  cursor.nesting.leave(nesting);
  return type;
}

/** Parses what follows `->`, or a function's `:`: one type, or a pack of them. */
export function parseReturnTypes(cursor: Cursor): Type[] {
  if (!cursor.at('(')) return [parseTypeOrPack(cursor)];
  const nesting = cursor.nesting.enter();
  const { start } = cursor.token;
  let types = parseTypeList(cursor);
  if (cursor.at('->')) types = [parseArrow(cursor, start)];
  if (types.length === 1) types = [parseCombination(cursor, types)];
  cursor.nesting.leave(nesting);
  return types;
}

/** Also takes `...T` and `T...`. */
export function parseTypeOrPack(cursor: Cursor): Type {
  const { start } = cursor.token;
  if (cursor.accept('...')) {
    parseType(cursor);
  } else if (cursor.at('name') && cursor.peek().kind === '...') {
    cursor.take();
    cursor.take();
  } else {
    return parseType(cursor);
  }
  return { kind: 'OtherType', start, end: cursor.end };
}

/** Takes a declaration's `<T, U = string, V...>`, if it has one. */
export function parseGenerics(cursor: Cursor): void {
  if (!cursor.at('<')) return;
  const opener = cursor.take();
  do {
    cursor.expectName('generic name');
    cursor.accept('...');
    if (cursor.accept('=')) parseReturnTypes(cursor);
  } while (cursor.accept(','));
  cursor.expectClosing('>', opener);
}

/** Takes the `<number, (string) -> ()>` after a generic's name. */
export function parseTypeArguments(cursor: Cursor): void {
  const opener = cursor.take();
  if (!cursor.at('>')) {
    do parseReturnTypes(cursor);
    while (cursor.accept(','));
  }
  cursor.expectClosing('>', opener);
}

function parseCombination(cursor: Cursor, members: Type[]): Type {
  const start = members[0]?.start ?? cursor.token.start;
  let kind: 'UnionType' | 'IntersectionType' | undefined;
  while (cursor.at('|') || cursor.at('&') || cursor.at('?')) {
    const operator = cursor.take();
    const next = operator.kind === '&' ? 'IntersectionType' : 'UnionType';
    if (kind && kind !== next) {
      const message =
        'Mixing union and intersection types is not allowed; consider wrapping in parentheses.';
      cursor.fail(operator, message);
    }
    kind = next;
    members.push(
      operator.kind === '?' ? named('nil', operator.start, operator.end) : parseSimpleType(cursor),
    );
  }
  return kind && members.length > 1 ? { kind, start, end: cursor.end, members } : members[0];
}

function parseSimpleType(cursor: Cursor): Type {
  parseAttributes(cursor);
  const { kind, start, end } = cursor.token;
  switch (kind) {
    case 'nil':
      return named(cursor.take().value, start, end);
    case 'true':
    case 'false':
    case 'string':
      cursor.take();
      return { kind: 'OtherType', start, end };
    case 'name':
      return parseNamedType(cursor);
    case '{':
      return parseTableType(cursor);
    case '<':
    case '(':
      return parseFunctionOrGroup(cursor);
    default:
      cursor.unexpected('type');
      return { kind: 'OtherType', start: cursor.end, end: cursor.end };
  }
}

function named(name: string, start: number, end: number, prefix?: string): Type {
  return { kind: 'NamedType', start, end, prefix, name };
}

function parseNamedType(cursor: Cursor): Type {
  const { value: first, start } = cursor.take();
  if (first === 'typeof' && cursor.at('(')) {
    const opener = cursor.take();
    const expression = cursor.scopes.inType(() => parseExpression(cursor));
    cursor.expectClosing(')', opener);
    return { kind: 'TypeofType', start, end: cursor.end, expression };
  }
  const prefix = cursor.accept('.') ? first : undefined;
  const name = prefix ? cursor.expectName('field name').name : first;
  if (cursor.at('<')) parseTypeArguments(cursor);
  return named(name, start, cursor.end, prefix);
}

function parseFunctionOrGroup(cursor: Cursor): Type {
  const { start } = cursor.token;
  const isGeneric = cursor.at('<');
  parseGenerics(cursor);
  const types = parseTypeList(cursor);
  return types.length === 1 && !isGeneric && !cursor.at('->')
    ? types[0]
    : parseArrow(cursor, start);
}

function parseArrow(cursor: Cursor, start: number): Type {
  cursor.expect('->', 'function type');
  const returnTypes = parseReturnTypes(cursor);
  return { kind: 'FunctionType', start, end: cursor.end, returnTypes };
}

/** `(a: number, string, ...any)` */
function parseTypeList(cursor: Cursor): Type[] {
  const opener = cursor.token;
  const types: Type[] = [];
  if (!cursor.expect('(', 'function parameters') || cursor.accept(')')) return types;
  do {
    if (cursor.at('name') && cursor.peek().kind === ':') {
      cursor.take();
      cursor.take();
    }
    types.push(parseTypeOrPack(cursor));
  } while (cursor.accept(','));
  cursor.expectClosing(')', opener);
  return types;
}

function parseTableType(cursor: Cursor): Type {
  const opener = cursor.take();
  const fields: { name: string; type: Type }[] = [];
  let element: Type | undefined;
  while (!cursor.at('}')) {
    if ((cursor.atWord('read') || cursor.atWord('write')) && cursor.peek().kind !== ':')
      cursor.take();
    if (cursor.at('[')) {
      const bracket = cursor.take();
      const name =
        cursor.at('string') && cursor.peek().kind === ']' ? cursor.token.value : undefined;
      parseType(cursor);
      cursor.expectClosing(']', bracket);
      const type = parseFieldType(cursor);
      if (name === undefined) element = type;
      else fields.push({ name, type });
    } else if (fields.length === 0 && !element && cursor.peek().kind !== ':') {
      element = parseType(cursor);
      break;
    } else {
      fields.push({ name: cursor.expectName('table field').name, type: parseFieldType(cursor) });
    }
    if (!cursor.accept(',') && !cursor.accept(';')) break;
  }
  cursor.expectClosing('}', opener);
  return { kind: 'TableType', start: opener.start, end: cursor.end, fields, element };
}

function parseFieldType(cursor: Cursor): Type {
  cursor.expect(':', 'table field');
  return parseType(cursor);
}
