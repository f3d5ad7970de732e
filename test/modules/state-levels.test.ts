import { describe, expect, test } from 'vitest';
import { onlyFinding } from '../support/lint';
import { GAME, plain, testMarked } from './sources';

const RULE = 'shared-module-state';
const blade = (level: string) =>
  plain(`
    local damage = 10 --> ${level}
    local function store(value) damage = value end
    function M.setDamage(amount) store(amount) end
    function M.addDamage(amount) damage += amount end
    function M.hit(humanoid) humanoid:TakeDamage(damage) end`);
const BLADE = 'local Blade = require(script.Parent.Blade)\n';
const twoScripts = (level: string, first: string, second: string, side = 'server') => ({
  'Blade.luau': blade(level),
  'Claymore.server.luau': BLADE + first,
  [`Dagger.${side}.luau`]: BLADE + second,
});

describe('two writers', () => {
  testMarked(RULE, {
    'through a setter': twoScripts(
      'warning "Claymore sets it to `40` and Dagger sets it to `5`"',
      'Blade.setDamage(40)',
      'local set = Blade.setDamage\nset(5)',
    ),
    'in handlers': twoScripts(
      'warning',
      'script.Parent.Equipped:Connect(function() Blade.setDamage(40) end)',
      'script.Parent.Equipped:Connect(function() Blade.setDamage(5) end)',
    ),
    directly: {
      'Blade.luau': 'return {\n  damage = 10, --> warning\n}',
      'a.client.luau': `${BLADE}Blade.damage = 1`,
      'b.client.luau': `${BLADE}Blade.damage = 2`,
    },
    'a field that the module never names': {
      'Blade.luau': 'local Blade = {} --> warning "`Blade.owner`"\nreturn Blade',
      'a.server.luau': `${BLADE}Blade.owner = script.Parent`,
      'b.server.luau': `${BLADE}Blade.owner = script.Parent`,
    },
    'through a method': {
      'Blade.luau': plain(
        'M.damage = 1 --> warning\nfunction M:set(value) self.damage = value end',
      ),
      'a.server.luau': `${BLADE}Blade:set(2)`,
      'b.server.luau': `${BLADE}Blade:set(3)`,
    },
    'modules of the server, while they load': {
      'default.project.json': GAME,
      'shared/Blade.luau': blade('warning'),
      'server/A.luau': 'require(game.ReplicatedStorage.Blade).setDamage(1) return {}',
      'server/B.luau': 'require(game.ReplicatedStorage.Blade).setDamage(2) return {}',
    },
    'on different sides': twoScripts('info', 'Blade.setDamage(40)', 'Blade.setDamage(5)', 'client'),
    'the same value': twoScripts('info', 'Blade.setDamage(5)', 'local n = 5 Blade.setDamage(n)'),
    'adding to it': twoScripts('info', 'Blade.addDamage(40)', 'Blade.addDamage(5)'),
    'one script twice': twoScripts('info', 'Blade.setDamage(40) Blade.setDamage(5)', ''),
    'a clone of the module': twoScripts(
      'info',
      'Blade.setDamage(40)',
      'require(script.Parent.Blade:Clone()).setDamage(5)',
    ),
    'a copy of its table': {
      'Blade.luau': 'return { damage = 10 }',
      'a.server.luau': `${BLADE}local own = table.clone(Blade) own.damage = 1`,
      'b.server.luau': `${BLADE}local own = table.clone(Blade) own.damage = 2`,
    },
    'a total that both add to': {
      'Blade.luau': 'return { kills = 0 }',
      'a.server.luau': `${BLADE}Blade.kills = Blade.kills + 1`,
      'b.server.luau': `${BLADE}Blade.kills = Blade.kills + 2`,
    },
  });

  test('the writes and the requires are related locations', () => {
    const sources = twoScripts('', 'Blade.setDamage(40)', 'Blade.setDamage(5)');
    const { text, related } = onlyFinding(sources, { only: RULE });
    expect(text).toBe('damage');
    expect(related.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual([
      'Blade.luau:3 Written here.',
      'Blade.luau:5 Written here.',
      'Claymore.server.luau:2 Written by Claymore.',
      'Dagger.server.luau:2 Written by Dagger.',
      'Claymore.server.luau:1 Required by Claymore.',
      'Dagger.server.luau:1 Required by Dagger.',
    ]);
  });
});

describe('info', () => {
  testMarked(RULE, {
    'a setter, a counter and a flag': plain(`
      M.wind = 0 --> info "which \`M.setWind\` changes"
      local storms = 0 --> info
      local isStarted = false --> info
      function M.setWind(speed) M.wind = speed end
      function M.storm() storms += 1 end
      function M.start() if not isStarted then isStarted = true end end`),
    'a returned function': 'local id = 0 --> info\nreturn function() id += 1 return id end',
    'a local function in a returned literal': `
      local seed --> info
      local function setSeed(value) seed = value end
      return table.freeze({ setSeed = setSeed })`,
    'a __call': `
      local calls = 0 --> info
      return setmetatable({}, { __call = function() calls += 1 end })`,
    'self of a singleton': plain(`
      function M:start()
        self.round = 1 --> info
      end`),
    'a nested field': plain(`
      M.settings = {
        volume = 1, --> info "M.settings.volume"
      }
      local settings = M.settings
      function M.mute() settings.volume = 0 end`),
    'a handler that an exported function connects': plain(`
      local age = 0 --> info
      function M.start(signal) signal:Connect(function(dt) age += dt end) end`),
  });
});

describe('hint', () => {
  testMarked(RULE, {
    'a cache that can be emptied': plain(`
      local cache = {} --> hint "cache"
      function M.get(key) cache[key] = cache[key] or {} return cache[key] end
      function M.clear() cache = {} end`),
    'a queue': plain(`
      M.queue = {} --> hint
      function M.push(job) table.insert(M.queue, job) end
      function M.pop() return table.remove(M.queue, 1) end`),
    'lazy values': plain(`
      local a --> hint "first use"
      local b --> hint
      local c --> hint
      function M.a() if a == nil then a = M.make() end return a end
      function M.b() b = b or M.make() return b end
      function M.c() if c then return c end c = M.make() return c end`),
    'a depth that is restored': plain(`
      local depth = 0 --> hint
      local isBusy = false --> hint
      function M.run(work)
        depth += 1 isBusy = true
        work()
        depth -= 1 isBusy = false
      end`),
    'a pooled thread': plain(`
      local free --> hint
      local function run(work) local thread = free free = nil work() free = thread end
      function M.spawn(work)
        if not free then free = coroutine.create(run) end
        task.spawn(free, work)
      end`),
  });
});

describe('nothing', () => {
  testMarked(RULE, {
    'constants, also when built in steps': plain(`
      local SIZE = 4
      SIZE *= 2
      local NAMES = {}
      for i = 1, SIZE do NAMES[i] = tostring(i) end
      function M.name(i) return NAMES[i] end`),
    'a frozen table': plain(`
      local LIMITS = { speed = 1 }
      table.freeze(LIMITS)
      function M.set(speed) LIMITS.speed = speed end`),
    'state inside a function': 'return function() local n = 0 return function() n += 1 end end',
    'a file that returns nothing': 'local n = 0\nfunction bump() n += 1 end',
    'a file that returns nil':
      'local all = {}\nfunction add(x) table.insert(all, x) end\nreturn nil',
    'a script': { 'a.server.luau': plain('local n = 0\nfunction M.bump() n += 1 end') },
    'properties of an instance': plain(`
      local part = Instance.new("Part")
      M.gui = script.Parent
      function M.rename(name) part.Name = name M.gui.Title.Text = name end`),
    'a local that hides the slot': plain(`
      local n = 0
      function M.count(n) n += 1 return n end`),
    'what only the module itself changes': plain(`
      local frames = 0
      game:GetService("RunService").Heartbeat:Connect(function() frames += 1 end)`),
  });
});
