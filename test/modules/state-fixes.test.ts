import { describe, expect, test } from 'vitest';

import { preferredFix } from '../../server/lint/fix-all';
import { applyEdits } from '../../server/lint/edits';
import { lint, onlyFinding, PROJECT, serviceWith } from '../support/lint';
import { run } from '../world/run';
import { expectFixed, lamp, luau, NEW, plain } from './sources';

const RULE = 'shared-module-state';

function printedBy({ 'main.server.luau': main, ...others }: Record<string, string>): string {
  const { output } = run({ 'main.server.luau': main, ...others });
  return output.map(({ text }) => text).join('\n');
}

/** The script prints something else until the preferred fixes are applied to the module. */
function expectMended(module: string, script: string, printed: string): void {
  const main = `local Lamp = require(script.Parent.Lamp)\n${script}`;
  const files = { 'Lamp.luau': luau(module), 'main.server.luau': main };
  expect(printedBy(files)).not.toBe(printed);
  const path = `${PROJECT}/Lamp.luau`;
  const { edits } = serviceWith(files).service.fixAll([path], [preferredFix]);
  const fixed = { ...files, 'Lamp.luau': applyEdits(files['Lamp.luau'], edits.get(path) ?? []) };
  expect(printedBy(fixed), fixed['Lamp.luau']).toBe(printed);
  expect(lint(fixed).filter(({ severity }) => severity !== 'hint')).toEqual([]);
}

describe('moving a slot onto self', () => {
  const TWO_LAMPS = 'local a, b = Lamp.new(1), Lamp.new(9) print(a:level(), b:level())';
  const LEVEL = 'function Lamp:level() return glow end';

  test.each(
    Object.entries({
      'a write before the object exists': lamp(`
        local glow
        function Lamp.new(n)
          glow = n * 2
          glow /= 2
          local self = setmetatable({ half = glow / 2 }, Lamp)
          return self
        end
        ${LEVEL}`),
      'a first value that the constructor adds to': lamp(`
        local before, glow = "x", -1
        function Lamp.new(n) local self = setmetatable({}, Lamp) self:add(n + 1) return self end
        function Lamp:add(n) glow += n end
        ${LEVEL}`),
      'a global': lamp(`
        function Lamp.new(n) glow = n + 0 return setmetatable({}, Lamp) end
        ${LEVEL}`),
      'a name that a method has': lamp(`
        local level
        function Lamp.new(n) level = n return setmetatable({}, Lamp) end
        function Lamp:level() return level end`),
      'two slots at once': lamp(`
        local low, high
        function Lamp.new(n) low = n high = n return setmetatable({}, Lamp) end
        function Lamp:level() return (low + high) / 2 end`),
      helpers: lamp(`
        local glow = 0
        local function store(n) glow = n end
        local function current() return glow end
        function Lamp.new(n) store(n) return setmetatable({}, Lamp) end
        function Lamp:level() return current() end`),
      'a field of the class': lamp(`
        Lamp.glow = 0
        function Lamp.new(n) local self = setmetatable({}, Lamp) Lamp.glow = n return self end
        function Lamp:level() return Lamp.glow end`),
      'a field of a state table': lamp(`
        local state = { glow = 0 }
        function Lamp.new(n) state.glow = n return setmetatable({}, Lamp) end
        function Lamp:level() return state.glow end`),
      'the object in a top-level local': lamp(`
        local this
        function Lamp.new(n) this = setmetatable({}, Lamp) this.glow = n return this end
        function Lamp:level() return this.glow end`),
      'a self that lacks its local': plain(`
        function M.new(n)
          self = { glow = n }
          function self.level() return self.glow end
          return self
        end`),
      'an object that gets its metatable later': lamp(`
        local part
        function Lamp.new(n)
          part = { glow = n }
          local self = {}
          setmetatable(self, Lamp)
          return self
        end
        function Lamp:level() return part.glow end`),
      closures: plain(`
        local glow = 0
        function M.new(n) glow = n return { level = function() return glow end } end`),
    }),
  )('%s', (_, module) => expectMended(module, TWO_LAMPS, '1 9'));

  test.each([
    'self.glow = n return setmetatable({}, self)',
    'local object = setmetatable({}, self) self.glow = n return object',
    'self.glow = n return self',
    'local object = {} self.glow = n * 1 setmetatable(object, self) return object',
  ])('Class:new() with %s', (body) => {
    const module = lamp(
      `function Lamp:new(n) ${body} end\nfunction Lamp:level() return self.glow end`,
    );
    expectMended(module, TWO_LAMPS.replaceAll('.new', ':new'), '1 9');
  });

  test('reads as if written by hand', () => {
    expectFixed(
      RULE,
      lamp(`

        local glow = 0

        function Lamp.new(level)
          glow = level -- from 0 to 10
          return setmetatable({
            isOn = true,
          }, Lamp)
        end
        ${LEVEL}`),
      lamp(`

        function Lamp.new(level)
          -- from 0 to 10
          return setmetatable({
            glow = level,
            isOn = true,
          }, Lamp)
        end
        function Lamp:level() return self.glow end`),
    );
  });

  test('is not offered when a static function uses the slot', () => {
    const { fixes } = onlyFinding(
      lamp(`
        local glow
        ${NEW}
        function Lamp:set(n) glow = n end
        function Lamp.last() return glow end
        ${LEVEL}`),
    );
    expect(fixes.map(({ title }) => title)).toEqual(['Wrap the module in a factory']);
  });
});

describe('cloning a default', () => {
  const ONE_CHANGED = 'local a, b = Lamp.new(), Lamp.new() print(a:add(), a:add(), b:add())';
  const add = (list: string) => `function Lamp:add() table.insert(${list}, 1) return #${list} end`;

  test.each(
    Object.entries({
      'a class field': `Lamp.bulbs = {}\n${NEW}\n${add('self.bulbs')}`,
      'a direct assignment': `
        local BULBS = {}
        function Lamp.new() return setmetatable({ bulbs = BULBS }, Lamp) end
        ${add('self.bulbs')}`,
      'a shallow copy': `
        local PARTS = { head = { bulbs = {} } }
        function Lamp.new() return setmetatable(table.clone(PARTS), Lamp) end
        ${add('self.head.bulbs')}`,
      'two defaults, which share one deepCopy': `
        local A = { bulbs = {} }
        local B = { bulbs = {} }
        function Lamp.new() return setmetatable({ a = A, b = B }, Lamp) end
        function Lamp:add()
          table.insert(self.a.bulbs, 1) table.insert(self.b.bulbs, 1)
          return (#self.a.bulbs + #self.b.bulbs) / 2
        end`,
    }),
  )('%s', (_, body) => expectMended(lamp(body), ONE_CHANGED, '1 2 1'));
});

describe('wrapping the module in a factory', () => {
  const BLADE = luau(`
    --!strict
    local Players = game:GetService("Players")

    local Blade = {} -- a sword
    local damage = 10
    local HELP = [[
    hit]]

    function Blade.set(n) damage = n end
    function Blade.get() return damage, #HELP end
    return Blade -- the end
    `);
  const files = {
    'Blade.luau': BLADE,
    'Dagger.luau': 'local Blade = require(script.Parent.Blade) Blade.set(5) return Blade.get',
    'main.server.luau': luau(`
      local Blade = require("./Blade")
      Blade.set(40)
      print(require(script.Parent.Dagger)(), Blade.get())`),
  };

  test('gives each require its own copy', () => {
    const finding = onlyFinding(files);
    expect(finding.severity).toBe('warning');
    expect(finding.fixes[0].title).toBe('Wrap the module in a factory, and update 2 requires');
    expect(printedBy(files)).toBe('5 5 3');
    expect(printedBy(finding.fixedFiles())).toBe('5 40 3');
  });

  test('leaves services, comments and long strings as they are', () => {
    expect(onlyFinding(files).fixed()).toBe(
      luau(`
        --!strict
        local Players = game:GetService("Players")

        return function()
        \tlocal Blade = {} -- a sword
        \tlocal damage = 10
        \tlocal HELP = [[
        hit]]

        \tfunction Blade.set(n) damage = n end
        \tfunction Blade.get() return damage, #HELP end
        \treturn Blade -- the end
        end
        `),
    );
  });

  test('makes a global local', () => {
    expect(onlyFinding(plain('function M.set(n) damage = n end')).fixed()).toContain(
      'local damage\n',
    );
  });

  test('moves exported types out, since Luau exports only from the top level', () => {
    const module = plain(
      'export type Id = number -- unique\nlocal id\nfunction M.set(n: Id) id = n end',
    );
    expect(onlyFinding(module).fixed()).toMatch(/^export type Id = number\n\nreturn function/);
  });

  test('is not offered when a script would lose the types of the module', () => {
    const { fixes } = onlyFinding({
      'Ids.luau': `export type Id = number\n${plain('local id\nfunction M.set(n) id = n end')}`,
      'main.server.luau': 'local Ids = require(script.Parent.Ids)\nlocal id: Ids.Id = 1',
    });
    expect(fixes).toEqual([]);
  });
});

test('the ignore comment says that the slot is shared on purpose', () => {
  const { finding } = onlyFinding(plain('local id\nfunction M.set(n) id = n end'));
  expect(finding.ignoreAs?.title).toBe('Mark id as shared on purpose');
});
