import { expect, test } from 'vitest';
import { printed } from './luau';

// These have no clock: at these sizes, quadratic work would not end within the test's time limit.

const repeated = (count: number, item: (index: number) => string, separator = ' ') =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

test('a long chain of ..', () => {
  const chain = repeated(50_000, () => 'x', ' .. ');
  expect(printed(`local x = tostring(1) print(#(${chain}))`)).toBe('50000');
});

test('the longest chain of + that Luau takes', () => {
  const chain = repeated(990, () => 'x', ' + ');
  expect(printed(`local x = tonumber("1") print(${chain})`)).toBe('990');
});

test('a long chain of elseif, which yields', () => {
  const chain = repeated(
    10_000,
    (index) => `x == ${index} then wait() print(${index})`,
    ' elseif ',
  );
  expect(printed(`local x, wait = tonumber("9999"), coroutine.yield if ${chain} end`)).toBe('9999');
});

test('a 5 MB table of voxels', () => {
  const row = `{${repeated(64, (index) => `${index / 64}`, ', ')}}`;
  const source = `local rows = {${repeated(10_000, () => row, ',\n')}} print(#rows, rows[9999][33])`;
  expect(source.length).toBeGreaterThan(5e6);
  expect(printed(source)).toBe('10000 0.5');
});

test('a long table of calls and fields', () => {
  const items = repeated(10_000, (index) => `{ at = f(${index}) }, key${index} = f(1)`, ', ');
  const source = `local function f(x) return x end local t = {${items}} print(#t, t[#t].at, t.key7)`;
  expect(printed(source)).toBe('10000 9999 1');
});

test.each([
  ['blocks', 'if x then ', 'x = f(x)', ' end', 480],
  ['loops', 'for _ = 1, 1 do ', 'x = f(x)', ' end', 480],
  ['calls', 'f(', 'x', ')', 480],
  ['tables', '{', 'x', '}', 480],
  ['functions', '(function() return ', 'f(x)', ' end)()', 190],
])('deeply nested %s', (kind, open, inner, close, depth) => {
  const nested = open.repeat(depth) + inner + close.repeat(depth);
  const statement = inner.includes('=') ? nested : `x = ${nested}`;
  const source = `local x, f = 1, function(x) coroutine.yield() return x end ${statement} print(type(x))`;
  expect(printed(source)).toBe(kind === 'tables' ? 'table' : 'number');
});

test('nesting too deep for JavaScript is refused with a message', () => {
  const source = `print(loadstring(("for _ in t do "):rep(990) .. (" end"):rep(990), "=deep"))`;
  expect(printed(source)).toMatch(/^nil deep:1: The code is nested too deeply to compile/);
});
