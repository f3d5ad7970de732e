import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { LineMap } from '../../engine/syntax/lines';
import { parse } from '../../engine/syntax/parser';
import { walk } from '../../engine/syntax/walk';
import { ROOT } from '../support/dist';

test.each([
  'local',
  'local x =',
  'local x: {',
  'local x = { a = 1,',
  'print(1,',
  'print("open',
  'print(`open {x',
  'terrain.',
  'terrain:',
  'terrain:FillBall(Vector3.new(1, 2',
  'x[',
  'x = 1 +',
  'if',
  'if x then',
  'if x = 1 then',
  'for i = 1,',
  'for _, v in pairs(t) do',
  'while',
  'repeat',
  'local function g(a,',
  'function M.',
  'task.spawn(function()',
  'type T =',
  ')',
])('a half-typed `%s` costs only its own line', (line) => {
  const text = `local function f()\n\t${line}\n\tlocal after = 1\n\tuse(after)\nend\nreturn f\n`;
  const { main, errors } = parse(text);
  const lines = new LineMap(text);
  expect(errors.map(({ start }) => lines.lineOf(start))).toEqual([2]);
  const [f, last] = main.body.statements;
  expect(last.kind).toBe('Return');
  const [declaration, use] = f.value.body.statements.slice(-2);
  expect(use.call.args[0].variable).toBe(declaration.variables[0]);
});

test('a file without indentation is recovered by its grammar', () => {
  const { main, errors } = parse(
    'if a then\nb()\nend\nfor i = 1, 2 do\nc(*)\nend\nwhile d do\ne()\nend',
  );
  expect(errors).toHaveLength(1);
  expect(main.body.statements.map(({ kind }) => kind)).toEqual(['If', 'NumericFor', 'While']);
});

const cases = path.join(ROOT, 'test/cases');
const fixtures = fs
  .readdirSync(cases, { recursive: true })
  .filter((name) => name.endsWith('.luau'))
  .map((name) => fs.readFileSync(path.join(cases, name), 'utf8'));

const SCRAPS = [
  '',
  'end',
  '(',
  ')',
  '{',
  '}',
  '`',
  '"',
  '[[',
  '--[[',
  '\n',
  '\\',
  ':',
  '::',
  '<<',
  '@',
  '“',
  '\ud800',
  'function',
  'type ',
  '...',
];

test('a mutated file always gives a tree whose nodes nest inside the text', () => {
  const mutation = fc.tuple(fc.nat(), fc.nat(20), fc.constantFrom(...SCRAPS));
  const property = fc.property(
    fc.constantFrom(...fixtures),
    fc.array(mutation, { minLength: 1, maxLength: 5 }),
    (fixture, mutations) => {
      let text = fixture;
      for (const [place, cut, scrap] of mutations) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + scrap + text.slice(at + cut);
      }
      const { main, errors } = parse(text);
      const strays = errors.filter(({ start, end }) => start > end || end > text.length);
      walk(main, (node, parent = { start: 0, end: text.length }) => {
        if (node.start > node.end || node.start < parent.start || node.end > parent.end)
          strays.push(node);
      });
      expect(strays.map(({ kind, start, end }) => [kind, start, end])).toEqual([]);
    },
  );
  fc.assert(property, { numRuns: 3000 });
});
