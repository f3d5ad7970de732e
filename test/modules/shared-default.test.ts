import { describe } from 'vitest';
import { lamp, NEW, plain, testMarked } from './sources';

const RULE = 'shared-module-state';
const saves = (open: string, level = '--> warning') =>
  plain(`
    local STARTER = { coins = 0, badges = {} } ${level}
    local saves = {} --> hint
    local function shallow(t) local copy = {} for k, v in pairs(t) do copy[k] = v end return copy end
    local function deep(t)
      local copy = {}
      for k, v in t do copy[k] = if type(v) == "table" then deep(v) else v end
      return copy
    end
    local function saveOf(player) return saves[player] end
    function M.open(player, loaded) ${open} end
    function M.award(player, badge)
      local save = saveOf(player)
      table.insert(save.badges, badge)
    end`);

describe('a default that is changed through an object or a record', () => {
  testMarked(RULE, {
    'a class field': lamp(`
      Lamp.bulbs = {} --> warning "finds the same \`Lamp.bulbs\` in its class"
      ${NEW}
      function Lamp:add(bulb) table.insert(self.bulbs, bulb) end`),
    'a field in the literal of the class': `
      local Lamp = {
        stats = { uses = 0 }, --> warning
      }
      Lamp.__index = Lamp
      ${NEW}
      function Lamp:use() local stats = self.stats stats.uses += 1 end
      return Lamp`,
    'a field of a base class': lamp(`
      local Base = {}
      Base.__index = Base
      Base.tags = {} --> warning
      setmetatable(Lamp, Base)
      ${NEW}
      function Lamp:tag(name) self.tags[name] = true end`),
    'assigned to a field': lamp(`
      local STATS = { uses = 0 } --> warning "gets \`STATS\` itself"
      function Lamp.new(stats)
        local self = setmetatable({}, Lamp)
        self.stats = stats or STATS
        return self
      end
      function Lamp:use() self.stats.uses += 1 end`),
    'in the literal of the object': lamp(`
      local STATS = { uses = 0 } --> warning
      function Lamp.new() return setmetatable({ stats = STATS }, Lamp) end
      function Lamp:use() self.stats.uses += 1 end`),
    'made the object itself': lamp(`
      local FIELDS = { uses = 0 } --> warning
      function Lamp.new() return setmetatable(FIELDS, Lamp) end
      function Lamp:use() self.uses += 1 end`),
    'picked from a table of presets': lamp(`
      local KINDS = { desk = { fuel = 1 }, street = { fuel = 9 } } --> warning
      function Lamp.new(kind) return setmetatable({ stats = KINDS[kind] }, Lamp) end
      function Lamp:burn() self.stats.fuel -= 1 end`),
    'lent through __index': plain(`
      local DEFAULTS = { tags = {} } --> warning
      function M.make(tag)
        local record = setmetatable({}, { __index = DEFAULTS })
        table.insert(record.tags, tag)
        return record
      end`),
    'a fallback for options': plain(`
      local DEFAULTS = { size = 4 } --> warning
      function M.build(options, size)
        options = options or DEFAULTS
        options.size = size
      end`),
    'a record': saves('saves[player] = STARTER'),
    'a record in one branch': saves(
      'if loaded then saves[player] = loaded else saves[player] = STARTER end',
    ),
    'table.clone': saves('saves[player] = table.clone(STARTER)', '--> warning "`STARTER.badges`"'),
    'a copy loop': saves(
      'local save = {} for k, v in STARTER do save[k] = v end saves[player] = save',
    ),
    'a loop that fills gaps': saves(
      'saves[player] = loaded for k, v in STARTER do if loaded[k] == nil then saves[player][k] = v end end',
    ),
    'a helper that copies one level': saves('saves[player] = shallow(STARTER)'),
    'one field of it': saves('saves[player] = { coins = STARTER.coins, badges = STARTER.badges }'),
    'a shallow copy of what a module returns': {
      'Starter.luau': 'return { badges = {} }',
      'Saves.luau': plain(`
        local Starter = require(script.Parent.Starter) --> warning
        function M.open(badge)
          local save = table.clone(Starter)
          table.insert(save.badges, badge)
        end`),
    },
  });
});

describe('a default that is safe', () => {
  testMarked(RULE, {
    'a deep copy': saves('saves[player] = deep(STARTER)', ''),
    'a copy by a library': saves('saves[player] = M.Util.copy(STARTER, true)', ''),
    'a nested table that is then replaced': saves(
      'local save = table.clone(STARTER) save.badges = {} saves[player] = save',
      '',
    ),
    'cloned on the next line': lamp(`
      local STATS = { uses = 0 }
      function Lamp.new(stats)
        stats = stats or STATS
        stats = table.clone(stats)
        return setmetatable({ stats = stats }, Lamp)
      end
      function Lamp:use() self.stats.uses += 1 end`),
    'only the top of a shallow copy changes': lamp(`
      local STATS = { uses = 0, limits = { 1, 2 } }
      function Lamp.new() return setmetatable(table.clone(STATS), Lamp) end
      function Lamp:use() self.uses += self.limits[1] end`),
    'only read': lamp(`
      local STATS = { uses = 0 }
      function Lamp.new() return setmetatable({ stats = STATS }, Lamp) end
      function Lamp:uses() return self.stats.uses end`),
    frozen: lamp(`
      local STATS = table.freeze({ uses = 0 })
      function Lamp.new() return setmetatable({ stats = STATS }, Lamp) end
      function Lamp:use() self.stats.uses += 1 end`),
    'a class field that the constructor hides': lamp(`
      Lamp.bulbs = {}
      function Lamp.new() return setmetatable({ bulbs = {} }, Lamp) end
      function Lamp:add(bulb) table.insert(self.bulbs, bulb) end`),
    'copied on the first write': lamp(`
      local NONE = {}
      function Lamp.new() return setmetatable({ bulbs = NONE }, Lamp) end
      function Lamp:add(bulb)
        if self.bulbs == NONE then self.bulbs = {} end
        table.insert(self.bulbs, bulb)
      end`),
    'a registry on the class': lamp(`
      Lamp.all = {}
      ${NEW}
      function Lamp:register() self.all[self.id] = self end`),
    'a proxy of a singleton': `
      local Registry = { --> hint
        types = {}, --> hint
      }
      function Registry:add(name) self.types[name] = true end
      return function()
        return setmetatable({}, {
          __index = function(_, key) return Registry[key] end,
          __newindex = function(_, key, value) Registry[key] = value end,
        })
      end`,
    'teams that players join': plain(`
      local teams = { red = { score = 0 }, blue = { score = 0 } }
      local teamOf = {} --> hint
      function M.join(player, name) teamOf[player] = teams[name] end
      function M.score(player) teamOf[player].score += 1 end`),
  });
});
