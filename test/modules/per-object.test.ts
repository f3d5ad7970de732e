import { describe } from 'vitest';
import { lamp, luau, NEW, plain, testMarked } from './sources';

const RULE = 'shared-module-state';

describe('data of one object in a slot', () => {
  testMarked(RULE, {
    'a local that the constructor fills': lamp(`
      local glow --> warning "what \`Lamp.new\` stores for one is what \`Lamp:level\` reads"
      function Lamp.new(level) glow = level return setmetatable({}, Lamp) end
      function Lamp:level() return glow end`),
    'a global, at its first write': lamp(`
      function Lamp.new(level)
        glow = level --> warning
        return setmetatable({}, Lamp)
      end
      function Lamp:level() return glow end`),
    'a setter and a getter': lamp(`
      local glow = 0 --> warning
      ${NEW}
      function Lamp:set(level) glow = level end
      function Lamp:get() return glow end`),
    'health that a method takes from': lamp(`
      local health = 100 --> warning
      ${NEW}
      function Lamp:hit(amount) health -= amount end
      function Lamp:isBroken() return health <= 0 end`),
    'a class field that is read through self': lamp(`
      function Lamp.new(level)
        local self = setmetatable({}, Lamp)
        Lamp.glow = level --> warning
        return self
      end
      function Lamp:level() return self.glow end`),
    'self in Class:new': lamp(`
      function Lamp:new(level)
        local object = setmetatable({}, self)
        self.glow = level --> warning
        self.isOn = false --> warning
        return object
      end
      function Lamp:level() return self.isOn and self.glow end`),
    'a Class:new that returns the class': lamp(`
      function Lamp:new(level)
        self.glow = level --> warning
        return self
      end
      function Lamp:level() return self.glow end`),
    'the idiom of Programming in Lua, misapplied': `
      local Account = {}
      function Account:new(o, balance)
        o = o or {}
        setmetatable(o, self)
        self.__index = self
        self.balance = balance --> warning
        return o
      end
      function Account:show() print(self.balance) end
      return Account`,
    'a field of a state table, through an alias': lamp(`
      local state = {
        glow = 0, --> warning
      }
      function Lamp.new(level)
        local s = state
        s.glow = level
        return setmetatable({}, Lamp)
      end
      function Lamp:level() return state.glow end`),
    'helpers on both ends': lamp(`
      local glow --> warning
      local function store(value) glow = value * 2 end
      local function configure(options) store(options.level) end
      local function current() return glow end
      function Lamp.new(options) configure(options) return setmetatable({}, Lamp) end
      function Lamp:level() return current() end`),
    'an instance that each constructor makes': lamp(`
      local part --> warning
      function Lamp.new()
        local self = setmetatable({}, Lamp)
        part = Instance.new("Part")
        return self
      end
      function Lamp:destroy() part:Destroy() end`),
    'a connection that closes over the object': lamp(`
      local connection --> warning
      ${NEW}
      function Lamp:start()
        connection = game:GetService("RunService").Heartbeat:Connect(function() self:step() end)
      end
      function Lamp:stop() connection:Disconnect() end`),
    'a stopwatch': lamp(`
      local started --> warning
      ${NEW}
      function Lamp:start() started = os.clock() end
      function Lamp:elapsed() return os.clock() - started end`),
    'a count that each constructor resets': lamp(`
      local uses --> warning
      function Lamp.new() uses = 0 return setmetatable({}, Lamp) end
      function Lamp:use() uses += 1 return uses end`),
    'the object itself, in a top-level local': lamp(`
      local this --> warning
      function Lamp.new(level)
        this = setmetatable({ glow = level }, Lamp)
        return this
      end
      function Lamp:level() return this.glow end`),
    'a lazy value that differs by object': lamp(`
      local area --> warning
      ${NEW}
      function Lamp:area()
        if not area then area = self.width * self.height end
        return area
      end`),
    'a new that fills in the class': lamp(`
      function Lamp.new(level)
        local self = setmetatable(Lamp, {})
        self.glow = level --> warning
        return self
      end
      function Lamp:level() return self.glow end`),
    'an init method, and a method that only counts down': lamp(`
      local fuel --> warning
      ${NEW}
      function Lamp:init(amount) fuel = amount end
      function Lamp:burn() fuel -= 1 end`),
    'arguments from ...': lamp(`
      local colors --> warning
      function Lamp.new(...) colors = select(2, ...) return setmetatable({}, Lamp) end
      function Lamp:color() return colors end`),
    'a class that is called': lamp(`
      local glow --> warning
      function Lamp:level() return glow end
      setmetatable(Lamp, { __call = function(class, n) glow = n return setmetatable({}, class) end })`),
    'a class of closures': `
      local count --> warning
      return function(start)
        count = start
        return { next = function() count += 1 return count end }
      end`,
    'closures that are added one by one': plain(`
      local label --> warning
      function M.new(text)
        local self = {}
        label = text
        function self:show() print(label) end
        return self
      end`),
    'typed self': `
      local Lamp = {}
      Lamp.__index = Lamp
      export type Lamp = typeof(setmetatable({} :: { id: number }, Lamp))
      local glow: number = 0 --> warning
      function Lamp.new(id: number): Lamp return setmetatable({ id = id }, Lamp) :: Lamp end
      function Lamp.set(self: Lamp, level: number) glow = level end
      function Lamp.get(lamp: Lamp): number return glow end
      return Lamp`,
    'a separate prototype': `
      local Lamp, methods = {}, {}
      local metatable = { __index = methods }
      local first, glow, last --> warning
      function Lamp.new(level) glow = level return setmetatable({}, metatable) end
      function methods:level() return glow end
      return Lamp`,
    'a subclass': `
      local Base = require(script.Parent.Base)
      local Lamp = setmetatable({}, Base)
      Lamp.__index = Lamp
      local glow --> warning
      function Lamp.new(level)
        local self = Base.new()
        glow = level
        return setmetatable(self, Lamp)
      end
      function Lamp:level() return glow end
      return Lamp`,
    'a method of a base in the same file': `
      local Base = {}
      Base.__index = Base
      local Lamp = setmetatable({}, Base)
      Lamp.__index = Lamp
      local glow --> warning
      function Base:level() return glow end
      function Lamp.new(level) glow = level return setmetatable({}, Lamp) end
      return Lamp`,
  });
});

describe('sharing that is no fault of an object', () => {
  testMarked(RULE, {
    'fields on self': lamp(`
      function Lamp:new(level)
        local self = setmetatable({}, self)
        self.glow = level
        return self
      end
      function Lamp:set(level) self.glow = level end
      function Lamp:get() return self.glow end`),
    'a self that the constructor assigns': lamp(`
      function Lamp:new(level)
        self = setmetatable({}, Lamp)
        self.glow = level
        return self
      end
      function Lamp:get() return self.glow end`),
    'an id counter': lamp(`
      local count = 0 --> info
      function Lamp.new() count += 1 return setmetatable({ id = count }, Lamp) end
      function Lamp:describe() return self.id .. " of " .. count end`),
    'a flag that any object raises': lamp(`
      local isDirty = false --> info
      function Lamp.new() isDirty = true return setmetatable({}, Lamp) end
      function Lamp:draw() if isDirty then isDirty = false end end`),
    'a static setting': lamp(`
      local speed = 1 --> info
      ${NEW}
      function Lamp.setSpeed(value) speed = value end
      function Lamp:step(dt) self.age += dt * speed end`),
    'the object that is open': lamp(`
      local open --> info
      ${NEW}
      function Lamp:show() if open then open:hide() end open = self end`),
    'a singleton': lamp(`
      local instance --> hint
      local settings --> hint
      function Lamp.new(options)
        if instance then return instance end
        settings = options
        local self = setmetatable({}, Lamp)
        instance = self
        return self
      end
      function Lamp:get() return settings end`),
    'one object from a private constructor': `
      local Lamp = {}
      Lamp.__index = Lamp
      local glow --> info
      ${NEW}
      function Lamp:set(level) glow = level end
      function Lamp:get() return glow end
      return Lamp.new()`,
    'a scratch variable': lamp(`
      local twice --> info
      ${NEW}
      function Lamp:double() twice = self.glow * 2 return twice end`),
    'a rate limit': lamp(`
      local last = 0 --> info
      ${NEW}
      function Lamp:ping() if os.clock() - last > 1 then last = os.clock() end end`),
    'a record': lamp(`
      local best = 0 --> info
      ${NEW}
      function Lamp:finish() if self.score > best then best = self.score end end`),
    'a scope that is restored': lamp(`
      local current --> hint "restored"
      ${NEW}
      function Lamp:run(work)
        local previous = current
        current = self.scope
        work()
        current = previous
      end
      function Lamp:scopeNow() return current end`),
    'a method that scripts call on the module': {
      'Lamp.luau': lamp(`
        local level --> info
        ${NEW}
        function Lamp:setLevel(value) level = value end
        function Lamp:log(text) if level then print(text) end end`),
      'main.server.luau': luau('require(script.Parent.Lamp):setLevel(2)'),
    },
    'a method that also makes objects': lamp(`
      ${NEW}
      function Lamp:createTwin(name) self.twin = name return Lamp.new() end
      function Lamp:twinName() return self.twin end`),
    'an __index function': plain(`
      function M.make() return setmetatable({}, { __index = function(_, k) return M[k] end }) end
      function M:set(player) self.owner = player end
      function M:get() return self.owner end`),
    'a table that a library makes a class of': `
      local Pet = {}
      function Pet:set(player) self.owner = player end
      function Pet:get() return self.owner end
      return require(script.Parent.Class)(Pet)`,
    'a function that lists the functions of the module': `
      local current --> info
      local function begin(name) current = name end
      local function show() print(current) end
      return function() return { begin = begin, show = show } end`,
    'a base class whose constructor is elsewhere': lamp(`
      function Lamp:set(level) self.glow = level end
      function Lamp:get() return self.glow end`),
    'a component from a library': `
      local Button = require(script.Parent.Roact).Component:extend("Button")
      function Button:init(props) self.text = props.text end
      function Button:render() return self.text end
      return Button`,
  });
});
