import { describe, test } from 'vitest';
import { expectFixed, plain, testMarked } from './sources';

describe('missing-index', () => {
  const door = (between: string, mark = '') => `
    local Door = {}
    ${between}
    function Door.new()
      return setmetatable({}, Door) ${mark}
    end
    function Door:toggle() self.open = not self.open end`;

  testMarked('missing-index', {
    'a class': door('', '--> warning "`:toggle()`"'),
    misspelt: door('Door._index = Door', '--> warning "for `_index`"'),
    'objects that are returned and handed on': `
      local Door = {}
      function Door.new()
        local self = setmetatable({}, Door) --> warning
        _G.register(self)
        return self
      end
      function Door:toggle() return self end
      return Door`,
    'self as the metatable': `
      local Door = {}
      function Door:new()
        return setmetatable({}, self) --> warning
      end
      function Door.toggle(self) end`,
    'a base class': `
      local Base = {}
      function Base:describe() return self.name end
      local Door = setmetatable({}, Base) --> warning
      Door.__index = Door`,
    'a class inside a function': `
      return function()
        local Door = {}
        function Door:toggle() end
        return setmetatable({}, Door) --> warning
      end`,
    'a class from another module': {
      'Door.luau': plain('function M:toggle() end'),
      'main.server.luau': 'print(setmetatable({}, require(script.Parent.Door))) --> warning',
    },
    'set at the top': door('Door.__index = Door'),
    'set with a string': door('Door["__index"] = Door'),
    'set with rawset': door('rawset(Door, "__index", Door)'),
    'a function': door('function Door:__index(key) return Door[key] end'),
    'handed to a mixin': door('makeClass(Door)'),
    'set in the constructor': `
      local Door = {}
      function Door:new() self.__index = self return setmetatable({}, self) end
      function Door:toggle() end`,
    'only metamethods and static functions': `
      local Id = {}
      function Id:new() return setmetatable({}, Id) end
      function Id.parse(text) return text end
      function Id:__tostring() return "id" end`,
    'methods that are copied in': `
      local Door = {}
      function Door:toggle() end
      function Door.new() return setmetatable({ toggle = Door.toggle }, Door) end`,
    'a table that is its own metatable':
      'local T = {} function T:set() end return setmetatable(T, T)',
    'a setmetatable of its own': `local function setmetatable() end\n${door('')}`,
  });

  test('the fix goes below the class and its comment', () => {
    const rest = 'function Door:toggle() end\nprint(setmetatable({}, Door))';
    expectFixed(
      'missing-index',
      `local Door = {} -- wooden\n${rest}`,
      `local Door = {} -- wooden\nDoor.__index = Door\n${rest}`,
    );
  });
});

describe('dictionary-length', () => {
  testMarked('dictionary-length', {
    'a literal': `
      local t = { a = 1, ["b"] = 2 }
      print(#t) --> warning "always 0"
      for _ in ipairs(t) do end --> warning "visits nothing"`,
    'keys that are known to be strings': `
      local t = {}
      local function add(name: string, player, id)
        t[name] = 1
        t[player.Name] = 1
        t["id" .. id] = 1
        t[tostring(id)] = 1
        t[id] = nil
      end
      local function isEmpty()
        return #t == 0 --> warning
      end`,
    'a type with string keys': `
      local t: { [string]: number } = {}
      function add(key) t[key] = 1 end
      print(#t) --> warning`,
    'a field of an object': `
      local Bag = {}
      Bag.__index = Bag
      function Bag.new() return setmetatable({ items = {} }, Bag) end
      function Bag:add(name: string) self.items[name] = true end
      function Bag:count()
        return #self.items --> warning
      end
      return Bag`,
    'from a module': {
      'Config.luau': 'return { colors = { red = 1 } }',
      'main.server.luau': 'print(#require(script.Parent.Config).colors) --> warning',
    },
    'a list that another script adds to': {
      'Config.luau': 'return { route = { name = "a" } }',
      'add.server.luau': 'table.insert(require(script.Parent.Config).route, 1)',
      'main.server.luau': 'print(#require(script.Parent.Config).route)',
    },
    'an empty table': 'local t = {} print(#t)',
    'a list item': 'local t = { n = 1, "a" } print(#t)',
    'an unknown key': 'local t = { n = 1 } function add(k) t[k] = 1 end print(#t)',
    'filled through an alias': 'local t = { n = 1 } local u = t u[#u + 1] = 1 print(#t)',
    'filled by a helper':
      'local function add(l) table.insert(l, 1) end local t = { n = 1 } add(t) print(#t)',
    'handed to unknown code': 'local t = { n = 1 } fill(t) print(#t)',
    'filled through another table': 'local t = { n = 1 } local all = { t } all[1][1] = 2 print(#t)',
    'moved into': 'local t = { n = 1 } table.move({ 1 }, 1, 1, 1, t) print(#t)',
    'a __len': 'local t = setmetatable({ n = 1 }, { __len = function() return 1 end }) print(#t)',
    'replaced by a list': 'local t = { n = 1 } if x then t = { 1 } end print(#t)',
  });

  test.each([
    ['for _ in ipairs(t) do end', 'for _ in pairs(t) do end'],
    ['print(#t == 0)', 'print(next(t) == nil)'],
    ['print(#t > 0)', 'print(next(t) ~= nil)'],
    ['print(1 <= #t)', 'print(next(t) ~= nil)'],
  ])('fixes %s', (before, after) => {
    expectFixed(
      'dictionary-length',
      `local t = { a = 1 } ${before}`,
      `local t = { a = 1 } ${after}`,
    );
  });
});

describe('aliased-rows', () => {
  testMarked('aliased-rows', {
    'a literal row': 'local g = table.create(3, {}) --> warning "All 3 rows"\ng[1][1] = 5',
    'a named row, written through an alias': `
      local row = { 0, 0 }
      local g = table.create(n, row) --> warning
      for i, line in g do line[1] = i end`,
    'inserted into': 'local g = table.create(3, {}) --> warning\ntable.insert(g[2], 1)',
    'three levels are one finding': `
      local g = table.create(2, table.create(2, table.create(2, 0))) --> warning
      g[1][2][1] = 1`,
    'only the inner level repeats': `
      local g = table.create(1,
        table.create(2, { 0 })) --> warning
      g[1][2][1] = 1`,
    'from a function': `
      local function grid(n)
        return table.create(n, table.create(n, 0)) --> warning
      end
      local function set(g, x) g[x][x] = 1 end
      set(grid(4), 2)`,
    'a field of an object': `
      local Map = {}
      Map.__index = Map
      function Map.new(n)
        return setmetatable({ cells = table.create(n, { h = 0 }) }, Map) --> warning
      end
      function Map:raise(i) self.cells[i].h += 1 end
      return Map`,
    'only read': 'local g = table.create(3, { 1 }) print(g[1][1])',
    'rows of their own first':
      'local g = table.create(3, {}) for i = 1, 3 do g[i] = {} g[i][1] = i end',
    'one row': 'local g = table.create(1, {}) g[1][1] = 1',
    'the row written by its own name': 'local row = {} local g = table.create(3, row) row[1] = 1',
    numbers: 'local g = table.create(3, 0) g[1] = 1',
  });

  test('the fix builds every level, and evaluates nothing twice', () => {
    expectFixed(
      'aliased-rows',
      `
      local g = table.create(width(), table.create(4, table.create(4, pick()))) -- cells
      g[1][1][1] = 1`,
      `
      local sizeX = width()
      local filling = pick()
      local g = table.create(sizeX) -- cells
      for x = 1, sizeX do
      \tg[x] = table.create(4)
      \tfor y = 1, 4 do
      \t\tg[x][y] = table.create(4, filling)
      \tend
      end
      g[1][1][1] = 1`,
    );
  });
});
