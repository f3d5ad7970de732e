import { describe, test } from 'vitest';
import { expectFixed, luau, plain, testMarked } from './sources';

const STORE = 'local store = game:GetService("DataStoreService"):GetDataStore("a")\n';
const withStore = (source: string) => STORE + luau(source);

describe('unprotected-call', () => {
  const SAVES = (mark: string) =>
    withStore(plain(`function M.save(player)\n  store:SetAsync(player.UserId, 1) ${mark}\nend`));
  const REQUIRE = 'local Saves = require(script.Parent.Saves)\n';

  testMarked('unprotected-call', {
    'each method at the top level': withStore(`
      local a, info = store:GetAsync("a") --> warning "ends the script"
      store:SetAsync("a", 1) --> warning
      store:UpdateAsync("a", function(old) --> warning
        return old -- unchanged
      end)
      a = a or store:IncrementAsync("a") --> warning
      while store.RemoveAsync(store, "a") do end --> warning
      print(game.Players:GetUserThumbnailAsync(1)) --> warning`),
    'a named handler, through helpers': withStore(`
      local function write(key)
        store:SetAsync(key, 1) --> warning "ends the event handler"
      end
      local function leave(player) write(player.UserId) end
      game.Players.PlayerRemoving:Connect(leave)`),
    'BindToClose and a callback': withStore(`
      game:BindToClose(function()
        store:SetAsync("a", 1) --> warning
      end)
      remote.OnServerInvoke = function()
        return store:GetAsync("a") --> warning
      end`),
    'a spawned thread': withStore('task.spawn(function()\n  store:GetAsync("a") --> warning\nend)'),
    'protected on one way only': withStore(`
      local function load()
        return store:GetAsync("a") --> warning
      end
      pcall(load)
      load()`),
    'a store that is passed in': withStore(`
      local function load(from)
        return from:GetAsync("a") --> warning
      end
      load(store)`),
    'an argument of pcall': withStore('pcall(print, store:GetAsync("a")) --> warning'),
    'SetCore at the top level only': `
      local gui = game:GetService("StarterGui")
      gui:SetCore("ResetButtonCallback", false) --> warning "core scripts"
      button.Activated:Connect(function() gui:SetCore("SendNotification", {}) end)`,
    'a module that a handler calls': {
      'Saves.luau': SAVES('--> warning'),
      'main.server.luau': `${REQUIRE}game.Players.PlayerRemoving:Connect(Saves.save)`,
    },
    'a module that its callers protect': {
      'Saves.luau': SAVES(''),
      'main.server.luau': `${REQUIRE}pcall(Saves.save, a) pcall(function() Saves.save(a) end)`,
    },
    'every kind of pcall': withStore(`
      pcall(store.GetAsync, store, "a")
      xpcall(function() store:GetAsync("a") end, warn)
      local try = pcall
      local function load() return store:GetAsync("a") end
      try(function() load() end)`),
    'a retry helper or a promise': withStore(`
      local function retry(work) return pcall(work) end
      retry(function() store:GetAsync("a") end)
      Promise.new(function(resolve) resolve(store:GetAsync("a")) end)`),
    'never reached': withStore('local function load() return store:GetAsync("a") end'),
    'other things with the same method': `
      game:GetService("HttpService"):GetAsync("a")
      local cache = {}
      function cache:GetAsync() end
      cache:GetAsync()`,
  });

  test('the fix gives up in a handler, so that nil is not taken for no data', () => {
    expectFixed(
      'unprotected-call',
      withStore(`
        signal:Connect(function(key)
          local data = store:GetAsync(key) -- may be nil
          print(data)
        end)`),
      withStore(`
        signal:Connect(function(key)
          local ok, data = pcall(function()
            return store:GetAsync(key)
          end) -- may be nil
          if not ok then
            warn(data)
            return
          end
          print(data)
        end)`),
    );
  });
});

describe('pcall-misuse', () => {
  testMarked('pcall-misuse', {
    'a call for a function': withStore(`
      local function save() store:SetAsync("a", 1) end
      local function load() return store:GetAsync("a") end
      pcall(store:GetAsync("a")) --> warning "runs before"
      xpcall(save(), warn) --> warning
      pcall(load()) --> warning
      pcall(game:GetService("HttpService"):JSONDecode(text)) --> warning
      local function get(...)
        return pcall(store:GetAsync(...)) --> warning
      end`),
    'a call that gives a function': `
      local function make() return function() end end
      pcall(make())
      pcall(loadstring("return 1"))
      pcall(require(script.Task))
      pcall(coroutine.wrap(print))
      pcall(factory:build())`,
    'no self': withStore(`
      local Bag = {}
      function Bag:add(name) self[name] = true end
      local function save(key, data)
        pcall(store.SetAsync, key, data) --> warning "gets \`key\` as \`self\`"
        xpcall(store.GetAsync, warn, "a") --> warning
        pcall(workspace.Part.Destroy) --> warning
        pcall(Bag.add, "sword") --> warning
        pcall(game:GetService("DataStoreService"):GetDataStore("b").GetAsync, "a") --> warning
      end`),
    'with self, or needing none': withStore(`
      local Bag = {}
      function Bag.count(name) end
      local function save(other, key, ...)
        local same = store
        pcall(store.SetAsync, store, key, 1)
        pcall(store.GetAsync, same, key)
        pcall(store.GetAsync, other, key)
        pcall(store.GetAsync, ...)
        pcall(game.IsA, other, "Part")
        pcall(Bag.count, "sword")
        pcall(string.format, "%d", 1)
      end`),
    'a second ok in a retry loop': `
      local ok, problem
      while not ok and tries < 3 do
        local ok, problem, extra = pcall(work) --> warning "never sees a success"
      end
      local done = false
      repeat
        if ready then
          local done = pcall(work) --> warning
        end
      until done
      local saved
      for _ = 1, 3 do
        local saved, result = pcall(work) --> warning "after the loop"
        if saved then break end
      end
      print(saved)`,
    'retry loops that work': `
      repeat local ok = pcall(work) until ok
      local done = false
      while not done do
        local ok = pcall(work)
        done = ok
      end
      local fine = pcall(work)
      for _ = 1, 3 do local fine = pcall(work) print(fine) end
      print(fine)`,
  });

  test.each([
    ['pcall(store:GetAsync(key))', 'pcall(function() return store:GetAsync(key) end)'],
    ['pcall(store.GetAsync, "a")', 'pcall(store.GetAsync, store, "a")'],
    ['xpcall(store.GetAsync, warn, "a")', 'xpcall(store.GetAsync, warn, store, "a")'],
    [
      'local ok\nwhile not ok do\n\tlocal ok, why: string = pcall(f)\nend',
      'local ok\nwhile not ok do\n\tlocal why: string\n\tok, why = pcall(f)\nend',
    ],
  ])('fixes %s', (before, after) => {
    expectFixed('pcall-misuse', STORE + before, STORE + after);
  });
});
