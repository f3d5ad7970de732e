import { expect, test } from 'vitest';
import { printed, run } from './script';

const TOOLS = `
  local function part(name, frame, size, shape)
    local made = Instance.new(if shape == "Wedge" or shape == "CornerWedge" then shape .. "Part" else "Part")
    if shape == "Ball" or shape == "Cylinder" then made.Shape = shape end
    made.Name, made.Anchored, made.Size, made.CFrame, made.Parent = name, true, size, frame, workspace
    return made
  end
  local function cast(origin, direction, params)
    local hit = workspace:Raycast(origin, direction, params)
    print(hit and \`{hit.Instance.Name} at {near(hit.Position)} facing {near(hit.Normal)}\`)
  end
  local function names(parts)
    for index, one in parts do parts[index] = one.Name end
    table.sort(parts)
    return "[" .. table.concat(parts, " ") .. "]"
  end
  local DOWN = V(0, -200, 0)
`;

test.each([
  ['Block', 'V(1, 50, 2), DOWN', 'P at 1 5 2 facing 0 1 0'],
  ['Block', 'V(-50, 0, 0), V(100, 0, 0)', 'P at -5 0 0 facing -1 0 0'],
  ['Block', 'V(-50, 0, 0), V(44, 0, 0)', 'nil'],
  ['Block', 'V(0, 0, 0), DOWN', 'nil'],
  ['Block', 'V(0, 50, 0), V()', 'nil'],
  ['Block', 'V(0, 15010, 0), DOWN * 100', 'nil'],
  ['Ball', 'V(3, 50, 0), DOWN', 'P at 3 4 0 facing 0.6 0.8 0'],
  ['Ball', 'V(4, 50, 4), DOWN', 'nil'],
  ['Cylinder', 'V(4, 50, 3), DOWN', 'P at 4 4 3 facing 0 0.8 0.6'],
  ['Cylinder', 'V(50, 1, 1), V(-100, 0, 0)', 'P at 5 1 1 facing 1 0 0'],
  ['Wedge', 'V(0, 50, 2), DOWN', 'P at 0 2 2 facing 0 0.707 -0.707'],
  ['CornerWedge', 'V(4, 50, -1), DOWN', 'P at 4 1 -1 facing 0 0.707 0.707'],
])('a ray at a %s from %s', (shape, ray, result) => {
  const source = `${TOOLS} part("P", CFrame.new(), V(10, 10, 10), "${shape}") cast(${ray})`;
  expect(printed(source)).toEqual([result]);
});

test('a ray finds the nearest of terrain and parts, as they move and go', () => {
  expect(
    printed(`${TOOLS}
      terrain:FillRegion(box(-16, -8, -16, 16, 0, 16), 4, M.Sand)
      part("Buried", CFrame.new(0, 0, 0), V(2, 2, 2))
      cast(V(0, 50, 0), DOWN)
      local plank = part("Plank", CFrame.new(0, 10, 0) * CFrame.Angles(0, 0, math.pi / 2), V(2, 200, 2))
      cast(V(90, 50, 0), DOWN)
      plank.Position = V(0, 20, 300)
      cast(V(90, 50, 0), DOWN)
      cast(V(-400, 20, -101), V(800, 0, 800))
      plank:Destroy()
      cast(V(0, 50, 300), DOWN)`),
  ).toEqual([
    'Terrain at 0 2 0 facing 0 1 0',
    'Plank at 90 11 0 facing 0 1 0',
    'nil',
    'Plank at 0 20 299 facing 0 0 -1',
    'nil',
  ]);
});

test.each([
  ['', 'Top'],
  ['params.FilterDescendantsInstances = { folder }', 'Low'],
  ['params:AddToFilter(top) params:AddToFilter({ low })', 'Terrain'],
  ['params.FilterType = Enum.RaycastFilterType.Include', 'nil'],
  ['params.FilterType = Enum.RaycastFilterType.Whitelist params:AddToFilter(low)', 'Low'],
  ['params.IncludeInstances = { workspace } params.ExcludeInstances = { folder, low }', 'Terrain'],
  ['params.IncludeInstances = {}', 'nil'],
  ['top.CanCollide = false', 'Top'],
  ['top.CanCollide = false params.RespectCanCollide = true', 'Low'],
  ['top.CanCollide = false top.CanQuery = false', 'Low'],
])('with `%s` a ray finds %s', (setup, name) => {
  const [result] = printed(`${TOOLS}
    terrain:FillRegion(box(-16, -8, -16, 16, 0, 16), 4, M.Sand)
    local folder, params = Instance.new("Folder", workspace), RaycastParams.new()
    local top, low = part("Top", CFrame.new(0, 20, 0), V(2, 2, 2)), part("Low", CFrame.new(0, 10, 0), V(2, 2, 2))
    top.Parent = folder
    ${setup}
    cast(V(0, 50, 0), DOWN, params)`);
  expect(result.split(' ')[0]).toBe(name);
});

test('the deprecated ray casts give four values', () => {
  expect(
    printed(`${TOOLS}
      terrain:FillRegion(box(-16, -8, -16, 16, 0, 16), 4, M.Water)
      local raft, ray = part("Raft", CFrame.new(0, 9, 0), V(2, 2, 2)), Ray.new(V(0, 50, 0), DOWN)
      print(workspace:FindPartOnRay(ray))
      print(workspace:FindPartOnRayWithIgnoreList(ray, { raft }))
      print(workspace:FindPartOnRayWithWhitelist(ray, { terrain }, true))`),
  ).toEqual([
    'Raft 0, 10, 0 0, 1, 0 Enum.Material.Plastic',
    'Terrain 0, 0, 0 0, 1, 0 Enum.Material.Water',
    'nil 0, -150, 0 0, 0, 0 Enum.Material.Air',
  ]);
});

test('overlap queries find the parts whose boxes share a space', () => {
  expect(
    printed(`${TOOLS}
      local a = part("A", CFrame.new(0, 0, 0), V(4, 4, 4))
      part("Touching", CFrame.new(4, 0, 0), V(4, 4, 4))
      part("Across", CFrame.new(-4, 0, 4) * CFrame.Angles(0, -math.pi / 4, 0), V(20, 1, 1))
      print(names(workspace:GetPartsInPart(a)))
      print(names(workspace:GetPartBoundsInBox(CFrame.new(2, 0, 0), V(1, 1, 1))))
      print(names(workspace:GetPartBoundsInRadius(V(-3, 0, 3), 1.5)))
      local params = OverlapParams.new()
      params.MaxParts = 1
      print(#workspace:GetPartBoundsInRadius(V(), 1e9, params))
      print(names(workspace:FindPartsInRegion3(box(-50, -1, -50, 50, 1, 50), a)))
      print(workspace:IsRegion3Empty(box(0, 3, 0, 9, 9, 9)))`),
  ).toEqual(['[]', '[A Touching]', '[A Across]', '1', '[Across Touching]', 'true']);
});

test('a collision group is listed as not simulated', () => {
  const { notSimulated } = run(`local params = RaycastParams.new()
    params.CollisionGroup = "Props"
    workspace:Raycast(V(), V(1, 0, 0), params)`);
  expect(notSimulated).toMatchObject([{ what: 'collision groups', line: 3 }]);
});
