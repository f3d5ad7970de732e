/**
 * Until V8 has optimised a function, `for…of`, `[a, b] = …` and `[...list]` each go through an
 * iterator, and that code is then slow to optimise. Where the types show an array, counting does
 * the same. Each rewrite keeps the order of evaluation.
 */
import MagicString from 'magic-string';
import ts from 'typescript';
import * as arrays from './arrays';

/** The file's TypeScript, importing `arrays.ts` as `plain-loops`. */
export function withPlainLoops(source: ts.SourceFile, checker: ts.TypeChecker): MagicString {
  const code = new MagicString(source.text);
  const isArrayType = (type: ts.Type): boolean =>
    type.isUnion()
      ? type.types.every(isArrayType)
      : checker.isArrayType(type) || checker.isTupleType(type);
  const isArray = (node: ts.Node): boolean => isArrayType(checker.getTypeAtLocation(node));

  // Inner nodes go first, so that what an outer one adds lands outside theirs.
  const visit = (node: ts.Node): void => {
    node.forEachChild(visit);
    if (ts.isForOfStatement(node)) {
      if (!node.awaitModifier && isArray(node.expression)) countLoop(code, node);
    } else if (ts.isArrayBindingPattern(node)) {
      const given = ts.isVariableDeclaration(node.parent) ? node.parent.initializer : undefined;
      if (isArray(given ?? node)) bindByIndex(code, node);
    } else if (ts.isArrayLiteralExpression(node)) {
      const spread = node.elements.filter(ts.isSpreadElement).map(({ expression }) => expression);
      if (spread.length > 0 && spread.every(isArray) && !isAssigned(node)) appendEach(code, node);
    } else if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
      const { name, expression: receiver } = node.expression;
      const isPlain = node.arguments.length === 1 && !ts.isOptionalChain(node);
      if (isPlain && Object.hasOwn(arrays, name.text) && isArray(receiver)) {
        code.prependRight(node.getStart(), `$arrays.${name.text}(`);
        code.update(receiver.end, node.arguments.pos, ', ');
      }
    }
  };
  visit(source);
  return code.append(`\nimport * as $arrays from 'plain-loops';`);
}

/** The length is read on each pass, since a queue grows while it is gone through. */
function countLoop(code: MagicString, loop: ts.ForOfStatement): void {
  const { initializer, expression, statement } = loop;
  const [list, index] = [`$list${loop.pos}`, `$index${loop.pos}`];
  code.overwrite(initializer.getStart(), expression.getStart(), `let ${index} = 0, ${list} = `, {
    contentOnly: true,
  });
  code.appendLeft(expression.end, `; ${index} < ${list}.length; ${index}++`);
  code.prependRight(statement.getStart(), `{ ${initializer.getText()} = ${list}[${index}]; `);
  code.appendLeft(statement.end, ' }');
}

/** `[a, b]` becomes `{ 0: a, 1: b }`. */
function bindByIndex(code: MagicString, pattern: ts.ArrayBindingPattern): void {
  const { elements, end } = pattern;
  if (!elements.every((each) => ts.isBindingElement(each) && !each.dotDotDotToken)) return;
  code.update(pattern.getStart(), elements.pos, '{').update(end - 1, end, '}');
  elements.forEach((element, index) => code.prependRight(element.getStart(), `${index}: `));
}

/** `[a, ...b]` becomes `pushedAll(pushed([], a), b)`. */
function appendEach(code: MagicString, literal: ts.ArrayLiteralExpression): void {
  const { elements, end } = literal;
  const calls = elements.map(
    (each) => `$arrays.${ts.isSpreadElement(each) ? 'pushedAll' : 'pushed'}(`,
  );
  code.update(literal.getStart(), elements.pos, `${calls.reverse().join('')}[], `);
  for (const element of elements) {
    if (ts.isSpreadElement(element)) code.update(element.getStart(), element.expression.pos, '');
    code.appendLeft(element.end, ')');
  }
  code.remove(elements[elements.length - 1].end, end);
}

/** As in `[first, ...rest] = list`. */
function isAssigned(literal: ts.Node): boolean {
  return ts.isBinaryExpression(literal.parent) && literal.parent.left === literal;
}
