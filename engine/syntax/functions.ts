import type { FunctionExpression } from './ast';
import type { Cursor } from './cursor';
import { atArguments, parseArguments } from './expressions';
import { startFunction, type Binding, type FunctionInProgress } from './scopes';
import { parseBlock } from './statements';
import type { Token } from './token';
import { parseGenerics, parseReturnTypes, parseType, parseTypeOrPack } from './types';

/** Parses from the generics or parameters to `end`. `opener` is the word `function`. */
export function parseFunction(
  cursor: Cursor,
  opener: Token,
  debugName?: string,
  isMethod = false,
): FunctionExpression {
  const { scopes } = cursor;
  const { owner, loopDepth } = scopes;
  const node = startFunction(opener.start, owner);
  node.debugName = debugName;
  node.isMethod = isMethod;
  const scope = scopes.open();
  scopes.owner = node;
  scopes.loopDepth = 0;
  parseSignature(cursor, node);
  node.body = parseBlock(cursor);
  scopes.close(scope);
  scopes.owner = owner;
  scopes.loopDepth = loopDepth;
  cursor.expectClosing('end', opener);
  node.end = cursor.end;
  return node;
}

function parseSignature(cursor: Cursor, node: FunctionInProgress): void {
  const { end } = cursor;
  const bindings: Binding[] = [];
  if (node.isMethod) bindings.push({ name: 'self', start: end, end, annotation: undefined });
  parseGenerics(cursor);
  const opener = cursor.token;
  if (cursor.expect('(', 'function') && !cursor.accept(')')) {
    do {
      node.isVariadic = cursor.accept('...');
      if (!node.isVariadic) bindings.push(parseBinding(cursor));
      else if (cursor.accept(':')) parseTypeOrPack(cursor);
    } while (!node.isVariadic && cursor.accept(','));
    cursor.expectClosing(')', opener);
  }
  node.parameters = bindings.map((binding) => cursor.scopes.declare(binding));
  if (cursor.at('->')) cursor.takeMisspelt(':');
  else if (!cursor.accept(':')) return;
  node.returnTypes = parseReturnTypes(cursor);
}

export function parseBinding(cursor: Cursor): Binding {
  const { name, start, end } = cursor.expectName('variable name');
  return { name, start, end, annotation: cursor.accept(':') ? parseType(cursor) : undefined };
}

/** Attributes change nothing that a script can see, so any name is taken and none is kept. */
export function parseAttributes(cursor: Cursor): void {
  while (cursor.at('attribute') || cursor.at('@[')) {
    const opener = cursor.take();
    if (opener.value === '@') cursor.fail(opener, 'Attribute name is missing');
    if (opener.kind === 'attribute') continue;
    do {
      cursor.expectName('attribute name');
      if (atArguments(cursor)) cursor.scopes.inType(() => parseArguments(cursor));
    } while (cursor.accept(','));
    cursor.expectClosing(']', opener);
  }
}
