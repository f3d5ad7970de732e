import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { failure, prints, run } from './run';

const STORE = 'local store = game.DataStoreService:GetDataStore("Worlds")';

describe('data stores', () => {
  it('keep copies, buffers included, apart by name and scope', () => {
    const source = `${STORE}
      store:SetAsync("a", { voxels = buffer.fromstring("\\0\\255"), top = math.huge }, { 5 })
      local value, info = game.DataStoreService:GetDataStore("Worlds"):GetAsync("a")
      print(buffer.readu8(value.voxels, 1), value.top, info:GetUserIds()[1])
      print((game.DataStoreService:GetDataStore("Worlds", "other"):GetAsync("a")))
      print(store:UpdateAsync("a", function() return nil end), store:RemoveAsync("a").top, (store:GetAsync("a")))`;
    expect(prints(source)).toEqual(['255 inf 5', 'nil', 'nil inf nil']);
  });

  it('list keys and sorted values in pages', () => {
    const source = `${STORE}
      local scores = game.DataStoreService:GetOrderedDataStore("Scores")
      for key, value in { b = 2, a = 3, c = 1 } do store:SetAsync(key, value) scores:SetAsync(key, value) end
      local pages = store:ListKeysAsync("", 2)
      print(pages:GetCurrentPage()[1].KeyName, pages.IsFinished)
      pages:AdvanceToNextPageAsync()
      print(pages:GetCurrentPage()[1].KeyName, pages.IsFinished)
      print(scores:GetSortedAsync(true, 10):GetCurrentPage()[1].key)`;
    expect(prints(source)).toEqual(['a false', 'c true', 'c']);
  });

  it.each([
    ['store:SetAsync("", 1)', "101: Key name can't be empty."],
    ['store:GetAsync(("k"):rep(51))', '102: Key name exceeds the 50 character limit.'],
    ['store:SetAsync("k", { at = Vector3.one })', '104: Cannot store Dictionary in data store.'],
    [
      'store:SetAsync("k", workspace.Terrain:CopyRegion(workspace.Terrain.MaxExtents))',
      '104: Cannot store Instance',
    ],
    ['store:SetAsync("k", "\\255")', '104: Cannot store string in data store.'],
    ['store:SetAsync("k", ("x"):rep(2 ^ 22))', '105: Serialized value exceeds 4MB limit.'],
  ])('refuse %s', (call, message) => expect(failure(`${STORE} ${call}`)).toContain(message));

  it('fail at the given rate, without changing the script’s random numbers', () => {
    const source = `${STORE}
      local failures = 0
      for _ = 1, 400 do
        if not pcall(store.IncrementAsync, store, "n") then failures += 1 end
      end
      print(failures)
      print(math.random(), Random.new():NextNumber())`;
    const [calm, rough] = [0, 0.25].map((dataStoreFailureRate) =>
      prints(source, { dataStoreFailureRate }),
    );
    expect(calm[0]).toBe('0');
    expect(Math.abs(Number(rough[0]) - 100)).toBeLessThan(30);
    expect(rough[1]).toBe(calm[1]);
  });
});

describe('HttpService', () => {
  it('writes back the JSON that it reads', () => {
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 3 },
        fc.boolean(),
        fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
        fc.string({ unit: 'binary' }),
        fc.array(tie('json')),
        fc.dictionary(fc.string(), tie('json'), { minKeys: 1 }),
      ),
    }));
    fc.assert(
      fc.property(json, (value) => {
        const bytes = [...Buffer.from(JSON.stringify(value))].map((byte) => `\\${byte}`).join('');
        const [text] = prints(
          `local http = game.HttpService print(http:JSONEncode(http:JSONDecode("${bytes}")))`,
        );
        expect(JSON.parse(text)).toEqual(JSON.parse(JSON.stringify(value)));
      }),
      { numRuns: 60 },
    );
  });

  it.each([
    ['game.HttpService:JSONDecode("{")', "Can't parse JSON"],
    ['game.HttpService:JSONDecode(("["):rep(1e5) .. ("]"):rep(1e5))', "Can't parse JSON"],
    ['game.HttpService:JSONEncode("\\255")', "Can't convert to JSON"],
    ['local t = {} t[1] = t game.HttpService:JSONEncode(t)', 'tables cannot be cyclic'],
    ['game.HttpService:GetAsync("")', 'Http requests are not enabled'],
  ])('refuses %s', (statement, message) => expect(failure(statement)).toContain(message));

  it('makes GUIDs from the seed', () => {
    const guid = (seed: number) =>
      prints('print(game.HttpService:GenerateGUID(false))', { seed })[0];
    expect(guid(1)).toMatch(/^[\dA-F]{8}(-[\dA-F]{4}){3}-[\dA-F]{12}$/);
    expect([guid(1) === guid(1), guid(1) === guid(2)]).toEqual([true, false]);
  });
});

describe('the stand-in player', () => {
  const WHERE = 'print(character.HumanoidRootPart.Position)';

  it.each([
    `game.Players.PlayerAdded:Connect(function(player)
       player.CharacterAdded:Connect(function(character) ${WHERE} end)
     end)`,
    `local function greet(player) local character = player.Character or player.CharacterAdded:Wait() ${WHERE} end
     for _, player in game.Players:GetPlayers() do greet(player) end
     game.Players.PlayerAdded:Connect(greet)`,
    `local character = game.Players:GetPlayers()[1].Character ${WHERE}`,
    `local character = game.Players.LocalPlayer.CharacterAdded:Wait() ${WHERE}`,
    `print(workspace.CurrentCamera.CFrame.Position)`,
  ])('is met exactly once by %s', (source) => {
    expect(prints(source, { player: true })).toEqual(['0, 0, 0']);
  });

  it('is always there for a LocalScript', () => {
    const source =
      'print(game.Players.LocalPlayer:WaitForChild("PlayerGui"), game.RunService:IsClient())';
    expect(prints({ 'hud.client.luau': source })).toEqual(['PlayerGui true']);
  });

  it('is not drawn, and rays pass through it', () => {
    const source =
      'task.wait(1) print(workspace:Raycast(Vector3.yAxis * 9, Vector3.yAxis * -20).Instance)';
    const result = run(source, { player: true, baseplate: true });
    expect(result).toMatchObject({ prints: ['Baseplate'], parts: [{ name: 'Baseplate' }] });
  });
});
