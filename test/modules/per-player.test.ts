import { describe } from 'vitest';
import { GAME, plain, testMarked } from './sources';

const SHOP = `
  local buyer --> LEVEL
  function M.open(player: Player) buyer = player end
  function M.pay() buyer:SetAttribute("Paid", true) end`;
const shop = (level: string) => plain(SHOP.replace('LEVEL', level));

describe('data of one player in a slot', () => {
  testMarked('shared-module-state', {
    'read by another function': shop('warning "All players share one `buyer`"'),
    'read after a wait, though cleared at the end': plain(`
      local buyer --> warning
      function M.open(player)
        buyer = player
        task.wait(5)
        print(buyer)
        buyer = nil
      end`),
    'loaded inside pcall': plain(`
      local data --> warning
      function M.load(plr)
        local key = "user_" .. plr.UserId
        pcall(function() data = M.store:GetAsync(key) end)
      end
      function M.coins() return data.coins end`),
    'in a handler of a player event': plain(`
      local character --> warning
      game:GetService("Players").PlayerAdded:Connect(function(who)
        who.CharacterAdded:Connect(function(model) character = model end)
      end)
      function M.heal() character.Humanoid.Health = 100 end`),
    'by way of another slot': plain(`
      local character --> info
      local humanoid --> warning
      function M.stun(player: Player)
        character = player.Character
        humanoid = character.Humanoid
        task.delay(2, function() humanoid.WalkSpeed = 16 end)
      end`),
    'through a helper': plain(`
      local name --> warning
      local function remember(text) name = text end
      function M.greet(player) remember(player.Name) end
      function M.last() return name end`),
    'on the self of a Knit service': `
      local Knit = require(script.Parent.Knit)
      local Shop = Knit.CreateService({ Name = "Shop", Client = {} })
      function Shop:Open(player: Player)
        self.wallet = player.leaderstats.Coins --> warning
      end
      function Shop:Pay(price) self.wallet.Value -= price end
      return Shop`,
    'an argument that is read back for a player': plain(`
      local coins = 0 --> warning
      function M.setCoins(player, amount) coins = amount end
      function M.getCoins(player) return coins end`),
    'a cache with no key': plain(`
      local profile --> warning
      function M.get(player)
        if not profile then profile = M.load(player.UserId) end
        return profile
      end`),
    'a field that only other scripts read': {
      'Shop.luau': plain(`
        function M.open(player)
          M.buyer = player --> warning
        end`),
      'main.server.luau': 'print(require(script.Parent.Shop).buyer)',
    },
    'a table with the player as its key': plain(`
      local coins = {} --> hint
      function M.set(player, amount) coins[player] = amount end
      function M.get(player) return coins[player] end`),
    'a count of players': plain(`
      local total = 0 --> info
      function M.join(player) total += player.AccountAge end
      function M.total() return total end`),
    'never read': plain(`
      local last --> info
      function M.join(player) last = player end`),
    'whose turn it is': plain(`
      local turn --> info
      function M.give(player) turn = player end
      function M.mayMove(player) return turn == player end`),
    'the holder of a record': plain(`
      local best = 0 --> info
      local holder --> info
      function M.finish(player, score)
        if score > best then best = score holder = player end
      end
      function M.holder() return holder end`),
    'a command for everyone': plain(`
      local gravity --> info
      function M.setGravity(player, value)
        if not M.isAdmin(player) then return end
        gravity = value
      end
      function M.apply(player) print(player, gravity) end`),
    'a parameter of another type': plain(`
      local current --> info
      function M.use(player: AudioPlayer) current = player end
      function M.stop() current:Stop() end`),
    'in a client folder': {
      'default.project.json': GAME,
      'shared/x.luau': '',
      'client/Shop.luau': shop('info'),
    },
    'required only by a LocalScript': {
      'Shop.luau': shop('info'),
      'hud.client.luau': 'require(script.Parent.Shop)',
    },
    'required by both sides': {
      'Shop.luau': shop('warning'),
      'hud.client.luau': 'require(script.Parent.Shop)',
      'main.server.luau': 'require(script.Parent.Shop)',
    },
    'beside LocalPlayer': `print(game.Players.LocalPlayer)\n${shop('info')}`,
  });
});
