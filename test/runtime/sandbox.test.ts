import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Vector3 } from '../../engine/datatypes/vector3';
import { LuauBuffer, Table, Thread } from '../../engine/runtime';
import { UserProxy } from '../../engine/runtime/values';
import { isName } from '../../engine/syntax/token';
import { createRuntime, printed } from './luau';

class Gadget {
  secret = 'hidden';
  array = ['hidden'];
}

/** Every property name of the objects behind Luau's values, and the compiled code's own names. */
const REVEALING_NAMES = [
  ...[{}, [], '', () => {}, new Table(), new Thread([]), new Gadget(), Vector3.ONE]
    .concat(new LuauBuffer(new Uint8Array()), globalThis)
    .flatMap((object) => [object, Object.getPrototypeOf(object)])
    .flatMap((object) => Object.getOwnPropertyNames(object)),
  ...'upvalues definition support constants stack meter self d at r0 k0 u0 this eval'.split(' '),
];

const name = fc
  .oneof(fc.constantFrom(...REVEALING_NAMES), fc.stringMatching(/^[a-zA-Z_]\w{0,8}$/))
  .filter(isName);
const bytes = fc.oneof(
  fc.constantFrom('"); throw 1; //', '${1}`', '*/', '\\', '</script>', '\n', ...REVEALING_NAMES),
  fc.uint8Array().map((array) => String.fromCharCode(...array)),
);
const literal = (text: string) => `"${[...text].map((c) => `\\${c.charCodeAt(0)}`).join('')}"`;

afterEach(() => vi.unstubAllGlobals());

/** All the JavaScript that is compiled while the script runs. */
function javaScriptOf(source: string) {
  const sources: string[] = [];
  const recorder = new Proxy(Function, {
    construct(target, args: string[]) {
      sources.push(args.join());
      return new target(...args);
    },
  });
  vi.stubGlobal('Function', recorder);
  const output = printed(source);
  vi.unstubAllGlobals();
  return { sources, output };
}

test('the JavaScript is the same whatever the names and strings are', () => {
  const script = (local: string, field: string, text: string) => `
    local function ${local}_(${local}, ...)
      local object = { ${field} = ${local}, [${text} .. 1] = ... }
      function object:${field}_() coroutine.yield() return self.${field} end
      global_${field} = \`{object:${field}_()}\`
      return global_${field} == ${text}
    end
    print(${local}_(${text}))`;
  const reference = javaScriptOf(script('one', 'two', '"three"'));
  expect(reference.output).toBe('true');
  expect(reference.sources.length).toBeGreaterThan(3);

  // A vector's components are the only names that the compiler knows, and it spells those itself.
  const field = name.filter((text) => !/^[xyz]$/i.test(text));
  const local = name.filter((text) => text !== 'object');
  fc.assert(
    fc.property(local, field, bytes, (local, field, text) => {
      expect(javaScriptOf(script(local, field, literal(text)))).toEqual(reference);
    }),
  );
});

test('no key of any value leads to a host object', () => {
  const { runtime, run } = createRuntime();
  runtime.defineType(Gadget, { name: 'Gadget', properties: { Size: () => 1 } });
  const luauClasses = [Table, Vector3, LuauBuffer, Thread, UserProxy];
  const builtins = new Set(
    runtime.globals.values.flatMap((value) => (value instanceof Table ? value.values : [value])),
  );
  const isLuau = (value: unknown) =>
    typeof value === 'function'
      ? builtins.has(value)
      : typeof value === 'object'
        ? luauClasses.some((type) => value instanceof type)
        : value !== 'hidden';

  for (const key of REVEALING_NAMES.filter(isName)) {
    const outcome = run(
      `local found = { ${key} }
      local objects = { {}, { 1 }, "", 1, true, print, function() end, vector.one, gadget, math,
        buffer.create(1), coroutine.running(), newproxy(true) }
      for _, object in objects do
        pcall(function() table.insert(found, object.${key}) end)
        pcall(function(key) table.insert(found, object[key]) end, "${key}")
        pcall(function(key) table.insert(found, object[key]) end, 1)
        pcall(function() object.${key} = { polluted = true } end)
      end
      return found`,
      { gadget: new Gadget() },
    );
    const found = outcome.status === 'returned' && outcome.values[0];
    expect(found instanceof Table && found.array.filter((value) => !isLuau(value)), key).toEqual(
      [],
    );
  }
  expect({}).not.toHaveProperty('polluted');
});

test('any string is an ordinary key, and prints as it is', () => {
  fc.assert(
    fc.property(bytes, (text) => {
      const key = literal(text);
      const source = `local t = {} local before = t[${key}] t[${key}] = 1 print(before, next(t))`;
      expect(printed(source)).toBe(`nil ${text} 1`);
    }),
  );
});

test('runs share nothing', () => {
  const source = `
    print(leak, _G.leak, math.random(1e6), {}, pcall(rawset, math, "pi", 3))
    print(pcall(function() getmetatable("").__index = nil end))
    leak, _G.leak = 1, 1`;
  const first = printed(source);
  expect(first).toMatch(/^nil nil \d+ table: \w+ false .*readonly table\nfalse .*readonly table$/);
  expect(printed(source)).toBe(first);
});
