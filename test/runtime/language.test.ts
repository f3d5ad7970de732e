// What the generated programs do not reach. Each expected text is what native Luau prints.
import { describe, expect, test } from 'vitest';
import { printed } from './luau';

describe('errors', () => {
  test.each([
    ['local t = nil; t.x = 1', "attempt to index nil with 'x'"],
    ['local t = {}; t[nil] = 1', 'table index is nil'],
    ['local t = {}; t[0 / 0] = 1', 'table index is NaN'],
    ['local t = {}; t:grow()', "attempt to call missing method 'grow' of table"],
    ['local t = {}; t.grow()', 'attempt to call a nil value'],
    ['return #5', 'attempt to get length of a number value'],
    ['return 1 > "2"', 'attempt to compare string < number'],
    ['for i = 1, {} do end', "invalid 'for' limit (number expected, got table)"],
    ['for _ in 5 do end', 'attempt to iterate over a number value'],
    ['for _ in pairs(nil) do end', "invalid argument #1 to 'pairs' (table expected, got nil)"],
    ['table.freeze({ x = 1 }).x = 2', 'attempt to modify a readonly table'],
    [
      'table.sort({ 1, 2, 3, 4 }, function() return true end)',
      'invalid order function for sorting',
    ],
    ['local function f() return f() + 1 end f()', 'stack overflow'],
    [
      'local t = setmetatable({}, { __index = function(t) return t.x end }) return t.x',
      'C stack overflow',
    ],
  ])('%s', (line, message) => {
    expect(printed(`\n${line}`)).toBe(`error: test:2: ${message}`);
  });

  test('a level blames the caller', () => {
    const source = 'local function check() error("bad", 2) end\ncheck()';
    expect(printed(source)).toBe('error: test:2: bad');
  });

  test("xpcall's handler sees the failed calls, also after a yield", () => {
    const source = `local function dig() coroutine.yield() error("deep") end
      local function build() dig() end
      print(xpcall(build, debug.traceback))`;
    expect(printed(source)).toBe(
      'false test:1: deep\ntest:1 function dig\ntest:2 function build\ntest:3\n',
    );
  });

  test('a metamethod cannot yield', () => {
    const source = 'return setmetatable({}, { __index = function() coroutine.yield() end }).x';
    expect(printed(source)).toBe('error: attempt to yield across metamethod/C-call boundary');
  });
});

test("recursion goes as deep as Luau's, and can yield down there", () => {
  const source = `local function depth(n)
      if n == 0 then coroutine.yield() return 0 end
      return depth(n - 1) + 1
    end
    print(depth(19000), pcall(depth, 21000))`;
  expect(printed(source)).toBe('19000 false test:3: stack overflow');
});

test('recursion may pass thousands of arguments', () => {
  const source = `local function sum(first, ...) return if first then first + sum(...) else 0 end
    print(sum(table.unpack(table.create(3000, 1))))`;
  expect(printed(source)).toBe('3000');
});

test('the length jumps a hole where it does in Luau', () => {
  const source = 'local t = {} t[1] = 1 t[2] = 2 t[4] = 4 local u = { 1 } u[4] = 4 print(#t, #u)';
  expect(printed(source)).toBe('4 1');
});

test('a local is read after the calls beside it', () => {
  const source = `local a, t = 1, {}
    local function bump() a += 1 return 0 end
    t.x, t.y = a, bump()
    print(t.x, a + bump())`;
  expect(printed(source)).toBe('2 3');
});

test('coroutines have their states', () => {
  const source = `local outer = coroutine.running()
    local thread = coroutine.create(function(x)
      print(coroutine.status(outer), coroutine.resume(outer))
      print(coroutine.yield(x + 1))
      error({})
    end)
    print(coroutine.resume(thread, 1))
    print(coroutine.status(thread), (coroutine.resume(thread, "a", nil)))
    print(coroutine.resume(thread))
    print((coroutine.close(thread)), coroutine.close(thread))`;
  expect(printed(source).split('\n')).toEqual([
    'normal false cannot resume normal coroutine',
    'true 2',
    'a nil',
    'suspended false',
    'false cannot resume dead coroutine',
    'false true',
  ]);
});

test('a cached field follows changes to its table and class', () => {
  const source = `local function read(object) return object.size end
    local function write(object) object.size = 9 end
    local Base = { size = 1 }
    local object = setmetatable({}, { __index = Base })
    local seen = { read(object) }
    Base.size = 2 table.insert(seen, read(object))
    write(object) table.insert(seen, read(object))
    object.size = nil table.insert(seen, read(object))
    getmetatable(object).__newindex = Base write(object) table.insert(seen, Base.size)
    write({ size = 1 })
    print(table.concat(seen, " "), (pcall(write, table.freeze({ size = 1 }))))`;
  expect(printed(source)).toBe('1 2 9 2 9 false');
});

test('an array may be filled in any order, and cleared while it is walked', () => {
  const source = `local t = { name = "grid" }
    for i = 500, 1, -1 do t[i] = i end
    t.last = true
    local length, count, key = #t, 0, next(t)
    while key do t[key] = nil count += 1 key = next(t, key) end
    print(length, count, next(t))`;
  expect(printed(source)).toBe('500 502 nil');
});

test('assigning a builtin name, or setfenv, replaces it', () => {
  expect(printed('local old = math math = { floor = old.ceil } print(math.floor(1.5))')).toBe('2');
  const source = `local function f() return size end
    setfenv(f, { size = 1 })
    getfenv().size = 2
    print(f(), size, loadstring("return size + ...")(1), loadstring("x =", "=code") == nil)`;
  expect(printed(source)).toBe('1 2 3 true');
});

test('debug.info and newproxy', () => {
  const source = `local function named(a, ...) return debug.info(1, "slna") end
    local proxy = newproxy(true)
    getmetatable(proxy).__len = function() return 3 end
    print(type(proxy), #proxy, named())`;
  expect(printed(source)).toBe('userdata 3 test 1 named 1 true');
});
