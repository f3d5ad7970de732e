import { beforeEach, describe, expect, test, vi } from 'vitest';
import { createRuntime, printed, stopOf } from './luau';

const MEBIBYTE = 2 ** 20;

describe('the time budget names the line of', () => {
  // Each reading of the clock takes a millisecond, so the machine's speed plays no part.
  beforeEach(() => {
    let milliseconds = 0;
    const now = vi.spyOn(performance, 'now').mockImplementation(() => milliseconds++);
    return () => now.mockRestore();
  });
  test.each([
    ['a while loop', 'while true do end'],
    ['a repeat loop', 'repeat until false'],
    ['a for loop', 'for i = 1, math.huge do end'],
    ['an endless iterator', 'for _ in os.clock do end'],
    ['a loop in pcall', 'while true do pcall(function() while true do end end) end'],
    ['a loop in an error handler', 'xpcall(error, function() while true do end end)'],
    [
      'a loop in a coroutine',
      'coroutine.resume(coroutine.create(function() repeat until nil end))',
    ],
    ['a loop in a metamethod', 'pcall(tostring, setmetatable({}, { __tostring = spin }))'],
    ['a loop in a comparator', 'table.sort({ 1, 2, 3 }, spin)'],
    ['a loop in a replacement', 'string.gsub("a", "a", spin)'],
    ['branching recursion', 'local function f(n) return n > 0 and f(n - 1) == f(n - 1) end f(99)'],
    ['recursion that survives overflow', 'local function f() pcall(f) pcall(f) end f()'],
    [
      'branching metamethods',
      'local _ = setmetatable({}, { __index = function(t, n) return n > 0 and t[n - 1] == t[n - 1] end })[99]',
    ],
    ['a backtracking pattern', 'pcall(string.find, ("a"):rep(99), (".-"):rep(30) .. "b")'],
    ['endless sorting', 'local t = table.create(1e5, 1) while true do table.sort(t) end'],
    ['endless errors', 'while true do pcall(error) end'],
  ])('%s', (_, line) => {
    const source = `\nlocal function spin() while true do end end ${line}`;
    expect(stopOf(source, { timeoutSeconds: 0.03 })).toEqual({ budget: 'time', line: 2 });
  });
});

describe('the memory budget names the line of', () => {
  test.each([
    ['a growing array', 'for i = 1, math.huge do t[i] = i end'],
    ['a growing hash', 'for i = 1, math.huge do t[-i] = true end'],
    ['table.insert in pcall', 'while true do pcall(table.insert, t, {}) end'],
    ['vectors', 'for i = 1, math.huge do t[i] = vector.create(i, 0, 0) end'],
    ['a linked list', 'while true do t = { t } end'],
    ['a chain of closures', 'while true do local last = t t = function() return last end end'],
    ['a global', 'while true do list = { next = list } end'],
    ['a doubling string', 'local s = "x" while true do s ..= s end'],
    ['many strings', 'for i = 1, math.huge do t[i] = ("x"):rep(1e5) .. i end'],
    ['one vast string', 'pcall(string.rep, "x", 2 ^ 29)'],
    ['gsub', 'local s = "xx" while true do s = s:gsub("x", "xxxxxxxx") end'],
    ['buffers', 'while true do table.insert(t, buffer.create(2 ^ 20)) end'],
    ['buffers without a loop', `local a, b, c = ${Array(3).fill('buffer.create(12e6)')}`],
    ['table.create', 'table.create(6e7, 0)'],
    ['recursion', 'local function f() local held = table.create(1e5, 0) f() return held end f()'],
    ['threads', 'while true do table.insert(t, coroutine.wrap(print)) end'],
    [
      'a metamethod',
      'local _ = -setmetatable({}, { __unm = function(u) while u do u = { u } end end })',
    ],
    [
      'a caller of sort',
      'while true do t = { t } table.sort({ 2, 1 }, function() type(t) print(nil) end) end',
    ],
  ])('%s', (_, line) => {
    const options = { memoryLimitBytes: 16 * MEBIBYTE, print: () => {} };
    expect(stopOf(`local t = {}\n${line}`, options)).toEqual({ budget: 'memory', line: 2 });
  });
});

describe('memory that is not kept stops nothing', () => {
  test.each([
    ['tables', 'for i = 1, 5e5 do local cell = { x = i, { i } } end'],
    ['strings', 'local s = "" for i = 1, 2e4 do s ..= "text" end'],
    ['buffers', 'for i = 1, 100 do local bytes = buffer.create(2 ^ 20) end'],
    ['threads', 'for i = 1, 5e4 do coroutine.wrap(function() coroutine.yield() end)() end'],
    [
      'one string in many places',
      'local t = table.create(1e4, ("x"):rep(1e6)) for i = 1, 3e5 do t[1] = {} end',
    ],
    ['a queue', 'local queue = { 0 } for i = 2, 2e6 do queue[i] = i queue[i - 1] = nil end'],
    ['a set', 'local set = {} for i = 1, 3e5 do set[-i] = true set[1 - i] = nil end'],
  ])('%s', (_, line) => {
    expect(printed(`${line} print("done")`, { memoryLimitBytes: 8 * MEBIBYTE })).toBe('done');
  });

  test('and counting leaves locals as they were', () => {
    const source = `local sum = 0
      for i = 1, 2e5 do for _, item in { { i }, { 1 } } do sum += item[1] end end
      print(sum)`;
    expect(printed(source, { memoryLimitBytes: MEBIBYTE })).toBe('20000300000');
  });
});

test("memory counts the host's roots and its own bytes", () => {
  const garbage = '\nwhile true do local _ = {} end';
  const limit = { memoryLimitBytes: MEBIBYTE };
  const stop = { budget: 'memory', line: 2 };
  expect(stopOf(garbage, { ...limit, roots: () => ['x'.repeat(2 * MEBIBYTE)] })).toEqual(stop);
  expect(stopOf(garbage, { ...limit, externalBytes: () => 2 * MEBIBYTE })).toEqual(stop);
});

test('the host can stop a busy script from its tick, past pcall', () => {
  const { runtime, run } = createRuntime({
    onTick() {
      throw runtime.stop('user', 'Stopped.');
    },
  });
  expect(() => run('while true do pcall(function() while true do end end) end')).toThrow(
    'Stopped.',
  );
});

test('os.clock ends a loop that polls it, at the same turn on every run', () => {
  const source = 'local turns = 0 while os.clock() < 0.1 do turns += 1 end print(turns)';
  expect(Number(printed(source))).toBeGreaterThan(1000);
  expect(printed(source)).toBe(printed(source));
});
