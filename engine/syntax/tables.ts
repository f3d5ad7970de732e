import type { Table, TableField } from './ast';
import type { Cursor } from './cursor';
import { parseExpression } from './expressions';
import { trimmed } from './lists';
import type { TokenKind } from './token';

const FIELD_STARTS = new Set<TokenKind>(['name', 'number', 'string', '[', '{']);

export function parseTable(cursor: Cursor): Table {
  const opener = cursor.take();
  const fields = [];
  while (!cursor.at('}') && !cursor.at('fence')) {
    const { token } = cursor;
    fields.push(parseField(cursor));
    if (cursor.accept(',') || cursor.accept(';')) continue;
    if (!FIELD_STARTS.has(cursor.token.kind) || cursor.token === token) break;
    cursor.unexpected("',' after table constructor element");
  }
  cursor.expectClosing('}', opener);
  return {
    kind: 'Table',
    holder: undefined,
    start: opener.start,
    end: cursor.end,
    fields: trimmed(fields),
  };
}

function parseField(cursor: Cursor): TableField {
  const first = cursor.token;
  let key: TableField['key'];
  if (cursor.accept('[')) {
    key = parseExpression(cursor);
    cursor.expectClosing(']', first);
    cursor.expect('=', 'table field');
  } else if (cursor.at('name') && cursor.peek().kind === '=') {
    key = {
      kind: 'String',
      holder: undefined,
      start: first.start,
      end: first.end,
      value: cursor.take().value,
    };
    cursor.take();
  }
  const value = parseExpression(cursor);
  return { start: key ? first.start : value.start, end: cursor.end, key, value };
}
