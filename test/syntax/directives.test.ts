import { expect, test } from 'vitest';
import { directivesOf } from '../../engine/syntax/directives';
import { LineMap } from '../../engine/syntax/lines';
import { parse } from '../../engine/syntax/parser';

const read = (text) => directivesOf(parse(text));

test('an ignore comment has a scope and rules, and its reason names none', () => {
  const text =
    '-- voxlens-ignore-file a\nf() -- voxlens-ignore b, c: not d\n\t-- voxlens-ignore e\n-- voxlens-ignored f';
  const ignores = read(text).ignores.map(({ scope, rules }) => [
    scope,
    ...rules.map(({ start, end }) => text.slice(start, end)),
  ]);
  expect(ignores).toEqual([
    ['file', 'a'],
    ['line', 'b', 'c'],
    ['statement', 'e'],
  ]);
});

test('preview calls come in order, and not from strings', () => {
  const { previews } = read(
    '-- voxlens-preview: a()\nlocal s = "-- voxlens-preview: no()"\n--[[ voxlens-preview: b:c() ]]',
  );
  expect(previews.map(({ line, code }) => [line, code])).toEqual([
    [1, 'a()'],
    [3, 'b:c()'],
  ]);
});

test('a slider spans the number of a local, a field or an assignment', () => {
  const text =
    'local A = -4 -- voxlens-slider: -8, 8, 2\nreturn {\n\tb = 0.5, -- voxlens-slider: 0, 1\n}';
  const { sliders } = read(text);
  expect(sliders).toMatchObject([
    { name: 'A', value: -4, min: -8, max: 8, step: 2, line: 1 },
    { name: 'b', value: 0.5, min: 0, max: 1, step: undefined, line: 3 },
  ]);
  expect(sliders.map(({ start, end }) => text.slice(start, end))).toEqual(['-4', '0.5']);
});

test.each([
  ['local a = f() -- voxlens-slider: 0, 1', /plain number/],
  ['local a = 1 -- voxlens-slider: 0', /least value, its greatest/],
  ['local a = 1 -- voxlens-slider: 5, 1', /must be below/],
  ['local a = 1 -- voxlens-slider: 0, 1, 0', /above 0/],
])('%s is explained', (text, message) => {
  expect(read(text)).toMatchObject({
    sliders: [],
    problems: [{ message: expect.stringMatching(message) }],
  });
});

test('every kind of line end counts once', () => {
  const lines = new LineMap('a\r\nb\rc\n🌋d');
  expect(lines.positionOf(9)).toEqual({ line: 4, column: 3 });
  expect(lines.spanOf(1)).toEqual({ start: 0, end: 1 });
  expect(lines.offsetOf({ line: 2, column: 99 })).toBe(4);
});
