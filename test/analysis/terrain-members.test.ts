import { describe, expect, test } from 'vitest';
import { finding, fixed, marked } from './terrain-script';

describe('terrain-material', () => {
  const WARNING = '--> warning terrain-material';

  test('follows materials through tables, helpers and arrays, and each fix removes it', () => {
    const found = marked(`local one = Region3.new(V(0, 0, 0), V(4, 4, 4))
      local M = Enum.Material
      local BIOMES = { { top = M.Sand }, { top = M.Marble } }
      terrain:FillBall(Vector3.zero, 4, BIOMES[1].top)
      terrain:FillBall(Vector3.zero, 4, BIOMES[math.random(2)].top) ${WARNING} "Limestone"
      terrain:ReplaceMaterial(one, 4, ROCK, M.Wood) ${WARNING} "WoodPlanks"
      terrain:WriteVoxels(one, 4, { { { M.Neon } } }, { { { 1 } } }) ${WARNING}
      terrain:FillBall(Vector3.zero, 4, M.Dirt) ${WARNING} "has no Dirt"
      terrain:SetMaterialColor(M.Plastic, Color3.new()) ${WARNING} "Invalid terrain material"
      terrain:FillBall(Vector3.zero, 4, "Plastic") ${WARNING}
      local function blob(material) terrain:FillBall(Vector3.zero, 4, material or ROCK) end
      local function ball(material) terrain:FillBall(Vector3.zero, 4, material) end
      blob() blob(M.Air) ball(_G.material) ball(M.Water)
      ball(M.Glass) ${WARNING}`);
    for (const each of found) each.fixed();
  });

  test('reports the colour of Air and Water only', () => {
    marked(`print(terrain:GetMaterialColor(Enum.Material.Air)) ${WARNING} "Unsupported terrain material"
      for _, material in Enum.Material:GetEnumItems() do pcall(terrain.GetMaterialColor, terrain, material) end
      for _, material in { ROCK, Enum.Material.Water } do
        if material ~= Enum.Material.Water then print(terrain:GetMaterialColor(material)) end
      end`);
  });

  test.each([
    [
      'terrain:SetMaterialColor(Enum.Material.Water, Color3.new(0, 0, 1))',
      'terrain.WaterColor = Color3.new(0, 0, 1)',
    ],
    ['print(terrain:GetMaterialColor(Enum.Material.Water))', 'print(terrain.WaterColor)'],
    [
      'local M = Enum.Material.Granite terrain:FillBall(_G.p, 4, M)',
      'local M = Enum.Material.Granite terrain:FillBall(_G.p, 4, Enum.Material.Rock)',
    ],
  ])('fixes %s', (source, expected) => expect(fixed(source)).toBe(expected));
});

describe('terrain-property and terrain-size', () => {
  test('report what scripts cannot use', () => {
    marked(`print(terrain.GrassLength) --> error terrain-property
      terrain["Decoration"] = true --> error terrain-property
      print(workspace.Terrain.MaterialColors) --> error terrain-property "GetMaterialColor"
      terrain.MaxExtents = _G.extents --> error terrain-property "read-only"
      local function decorate(land) land.Decoration = true end --> error terrain-property
      decorate(terrain)
      print(terrain.ExtentsSize) --> warning terrain-size
      terrain:ReadVoxels(Region3.new(-terrain.Size / 2, _G.high * 4), 4) --> warning terrain-size
      print(terrain.MaxExtents, workspace.Part.Size, _G.settings.Decoration, ({ Decoration = 1 }).Decoration)`);
  });

  test('report and clamp water values', () => {
    marked(`terrain.WaterWaveSpeed = 100
      terrain.WaterTransparency = _G.clarity
      for t = 0, 1, 0.1 do terrain.WaterReflectance = t end
      for t = 0, 20 do terrain.WaterReflectance = t / 10 end --> warning terrain-property "1 in place of 2"`);
    expect(fixed('terrain.WaterWaveSpeed = -5')).toBe('terrain.WaterWaveSpeed = 0');
    expect(fixed('terrain.WaterWaveSize = 3 / 2')).toBe(
      'terrain.WaterWaveSize = math.clamp(3 / 2, 0, 1)',
    );
  });
});

describe('deprecated-api', () => {
  test('strikes through the legacy members of Terrain only', () => {
    const found = marked(`terrain:SetCell(0, 0, 0, 1, 0, 0) --> hint deprecated-api "WriteVoxels"
      print(pcall(terrain.GetCell, terrain, 0, 0, 0)) --> hint deprecated-api
      print(terrain.IsSmooth) --> hint deprecated-api
      _G.grid:SetCell(0, 0, 0)`);
    expect(found.map(({ text }) => text)).toEqual(['SetCell', 'GetCell', 'IsSmooth']);
    expect(found.every((each) => each.finding.isDeprecated)).toBe(true);
  });

  test('replaces ypcall, unless it is the script’s own', () => {
    expect(fixed('ypcall(print)')).toBe('pcall(print)');
    expect(finding('local pcall = print pcall() ypcall(print)').fixes[0].safe).toBe(false);
    marked('local ypcall = pcall ypcall(print)');
  });
});
