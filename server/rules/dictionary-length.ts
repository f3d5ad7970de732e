import type { Unary } from '../../engine/syntax/ast';
import type { FileAnalysis } from '../analysis/file-analysis';
import { literalText } from '../analysis/modules/access';
import { callsOfBuiltin } from '../analysis/modules/bindings';
import { stringKeyOf } from '../analysis/modules/dictionaries';
import { relatedIn } from './elsewhere';
import { hasComment, quote, replace, textOf } from './fixes/source';
import type { Fix, Rule } from './rule';

export const dictionaryLength: Rule = {
  id: 'dictionary-length',
  severity: 'warning',
  docs: {
    summary: '`#` or `ipairs` is used on a table that only ever gets string keys.',
    why:
      'Both look only at the keys 1, 2, 3 and so on. On a dictionary `#` is always 0, and ' +
      '`ipairs` visits nothing.',
    wrong: `local scores = { red = 1, blue = 2 }

for team, score in ipairs(scores) do
	print(team, score)
end`,
    right: `local scores = { red = 1, blue = 2 }

for team, score in pairs(scores) do
	print(team, score)
end`,
  },

  *check(file) {
    for (const node of file.nodes('Unary')) {
      const key = node.operator === '#' ? stringKeyOf(file, node.operand) : undefined;
      if (!key) continue;
      const table = quote(file, node.operand);
      yield {
        span: node,
        message:
          `\`#${table}\` is always 0, since the table has only string keys. Test it with ` +
          `\`next(${table})\`, or count its keys in a \`pairs\` loop.`,
        related: [relatedIn(file, key.file, key.span, 'A string key.')],
        fixes: testWithNext(file, node),
      };
    }
    for (const call of callsOfBuiltin(file, 'ipairs')) {
      const key = call.args.length > 0 ? stringKeyOf(file, call.args[0]) : undefined;
      if (!key) continue;
      yield {
        span: call,
        message:
          `\`ipairs\` visits nothing here, since \`${quote(file, call.args[0])}\` has only ` +
          'string keys. Use `pairs`.',
        related: [relatedIn(file, key.file, key.span, 'A string key.')],
        fixes: [{ title: 'Use pairs', safe: false, edits: [replace(call.callee, 'pairs')] }],
      };
    }
  },
};

/** What each comparison of a length asks: whether the table is empty, or whether it is not. */
const EMPTINESS_TESTS: ReadonlyMap<string, string> = new Map([
  ...['# == 0', '# <= 0', '# < 1', '0 == #', '0 >= #', '1 > #'].map(
    (test) => [test, '=='] as const,
  ),
  ...['# ~= 0', '# > 0', '# >= 1', '0 ~= #', '0 < #', '1 <= #'].map(
    (test) => [test, '~='] as const,
  ),
]);

function testWithNext(file: FileAnalysis, length: Unary): Fix[] {
  const test = file.parentOf(length);
  if (test?.kind !== 'Binary' || hasComment(file, test)) return [];
  const [left, right] = [test.left, test.right].map((side) =>
    side === length ? '#' : literalText(side),
  );
  const operator = EMPTINESS_TESTS.get(`${left} ${test.operator} ${right}`);
  if (!operator) return [];
  const edit = replace(test, `next(${textOf(file, length.operand)}) ${operator} nil`);
  return [{ title: 'Test with next', safe: false, edits: [edit] }];
}
